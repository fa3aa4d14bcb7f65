package intercom.cli.internal.doctor;

import intercom.internal.network.AddressRange;
import intercom.internal.network.NetworkCards;
import intercom.net.ServerAddress;
import intercom.net.internal.probe.PathProbe;
import intercom.server.ServerOptions;
import intercom.server.SignalingServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Whether a server takes us, and which of its paths carry sound. */
public final class ServerCheck {
    private static final String TOPIC = "server";

    private ServerCheck() {}

    /** Tries a server of its own, on loopback. */
    public static void runAlone(Checkup checkup) throws InterruptedException {
        checkup.note(TOPIC, "None was named, so one inside this program is tried; --server tries yours.");
        InetAddress loopback = AddressRange.literal("127.0.0.1").orElseThrow();
        try (SignalingServer own =
                SignalingServer.start(ServerOptions.on(new InetSocketAddress(loopback, 0)), line -> {})) {
            run(checkup, ServerAddress.loopback(own.port()), null);
        } catch (IOException e) {
            checkup.fail(
                    TOPIC,
                    "It could not be started.",
                    "Let Java listen on 127.0.0.1, in the firewall or the security software.");
        }
    }

    public static void run(Checkup checkup, ServerAddress server, @Nullable String password)
            throws InterruptedException {
        PathProbe probe;
        try {
            probe = PathProbe.run(server, password);
        } catch (IOException e) {
            checkup.failWith(
                    TOPIC,
                    withoutHosts(Objects.toString(e.getMessage()), server),
                    "Check the address and the password.");
            return;
        }
        checkup.ok(TOPIC, "It takes a name and a call" + (server.secure() ? ", over TLS." : "."));
        report(checkup, probe);
    }

    static void report(Checkup checkup, PathProbe probe) {
        String letThrough = "Let UDP port " + probe.udpPort()
                + " through to the server, and its answers back, in the firewalls at both ends.";
        if (probe.publicAddress().isEmpty()) {
            checkup.fail("UDP", "The server's STUN does not answer, so calls can go only over TCP.", letThrough);
            checkup.note("relay", "It was not tried, as it needs UDP.");
        } else {
            checkup.ok(
                    "UDP",
                    isOurs(probe.publicAddress().get().getAddress())
                            ? "STUN answers, and sees no NAT on the way."
                            : "STUN answers, through a NAT. Whether a call is direct also depends on the other end's.");
            if (probe.relay()) {
                checkup.ok("relay", "It passes UDP both ways.");
            } else {
                checkup.fail(
                        "relay",
                        "It does not pass UDP both ways.",
                        "Let UDP datagrams of 1200 bytes through. With several nodes, check --node-address.");
            }
        }
        if (!probe.offersTunnel()) {
            checkup.note("TCP tunnel", "This server is of release 1, which has none.");
        } else if (probe.tunnel()) {
            checkup.ok("TCP tunnel", "It passes both ways.");
        } else {
            checkup.fail(
                    "TCP tunnel",
                    "It does not pass both ways, so calls need UDP.",
                    "Have any proxy pass WebSocket upgrades with their query.");
        }
    }

    private static boolean isOurs(InetAddress address) {
        return NetworkCards.MACHINE.list().stream()
                .anyMatch(card -> card.addresses().contains(address));
    }

    /** An address is all that it takes to use an open server, and its path may be meant as a secret. */
    private static String withoutHosts(String sentence, ServerAddress server) {
        return sentence.replace(server.toString(), "SERVER")
                .replaceAll("(?<=HTTP proxy) \\S+", "")
                .replaceAll("(?<=host )" + Pattern.quote(server.host()), "SERVER");
    }
}
