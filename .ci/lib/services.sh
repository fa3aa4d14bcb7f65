# Sourced after network.sh: the programs that operators put around the server. Each runs on a host, and ends with it.
# Needs nginx, tinyproxy-bin, redis-server, openssl and curl.

# The machine's own proxy is out of the hosts' reach.
unset {http,https,all,no}_proxy {HTTP,HTTPS,ALL,NO}_PROXY

domain=intercom.example.org

await_port() { # HOST PORT
    for _ in {1..100}; do
        [ -z "$(inside "$1" ss -Hltn "sport = $2")" ] || return 0
        sleep 0.1
    done
    echo "Nothing listens on port $2 of $1."
    return 1
}

# Makes a certificate for $domain, and has the clients that start from now on trust it.
make_certificate() {
    if [ ! -f "$work/trust.p12" ]; then
        openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=$domain \
            -addext subjectAltName=DNS:$domain -keyout "$work/privkey.pem" -out "$work/fullchain.pem" 2>/dev/null
        keytool -importcert -noprompt -file "$work/fullchain.pem" -keystore "$work/trust.p12" -storepass public 2>/dev/null
    fi
    export INTERCOM_JAVA_OPTS="-Djavax.net.ssl.trustStore=$work/trust.p12 -Djavax.net.ssl.trustStorePassword=public"
    name_hosts "$server $domain"
}

# Runs the configuration that is shipped, with only the certificate's folder changed.
start_nginx() {
    make_certificate
    sed "s|/etc/letsencrypt/live/$domain|$work|" "$root/client/target/app/conf/intercom-nginx.conf" >"$work/site.conf"
    cat >"$work/nginx.conf" <<EOF
daemon off;
pid $work/nginx.pid;
events {}
http {
    access_log off;
    include $work/site.conf;
}
EOF
    inside wan nginx -e stderr -c "$work/nginx.conf" >"$work/nginx.log" 2>&1 &
    await_port wan 443
}

status_of() { # FROM_HOST PATH
    inside "$1" curl --silent --output /dev/null --write-out '%{http_code}' --cacert "$work/fullchain.pem" "https://$domain$2"
}

start_http_proxy() { # HOST ADDRESS
    printf '%s\n' "Listen $2" 'Port 3128' 'ConnectPort 443' >"$work/tinyproxy.conf"
    inside "$1" tinyproxy -d -c "$work/tinyproxy.conf" >"$work/proxy.log" 2>&1 &
    await_port "$1" 3128
}

# The nodes are p1 and p2.
start_two_nodes() {
    inside wan redis-server --bind $server --protected-mode no --save '' --dir "$work" >"$work/redis.log" 2>&1 &
    await_port wan 6379
    run p1 server server --redis redis://$server
    server_pid=$!
    run p2 other-node server --redis redis://$server
    await other-node '^listening on'
}
