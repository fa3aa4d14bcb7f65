-- The directory in Redis. Each call runs one of the operations at the end, atomically: ARGV is its name, the calling
-- node's lease, and its arguments. A holder is the JSON of Holder.java, with its activity.

local NAMES = 'intercom:names' -- hash: a name's key -> its lease, a space, and its holder
local LEASE = 'intercom:lease:' -- expiring string for each lease: where its node is
local LEASES = 'intercom:leases' -- set: every lease whose names have not been cleared away
local HELD = 'intercom:held:' -- set for each lease: its names' keys
local POST = 'intercom:post:' -- channel for each lease
local RESERVED = 'intercom:reserved:' -- expiring string for each reserved key: its last holder
local RESERVATIONS = 'intercom:reservations' -- sorted set: the reserved keys by when they expire
local CHANGES = 'intercom:changes' -- stream: the latest arrivals and departures, numbered without gaps
local LAST_CHANGE = 'intercom:last-change'
local ENTERED = 'intercom:entered:' -- expiring string for each room: the change by which it was last entered
local SETTLING = 'intercom:settling' -- expiring: exists while nodes claim their names again

local CHANGES_KEPT = 50000
local RESERVATIONS_KEPT = 100000
local ENTERED_MILLIS = 60000 -- far longer than a node takes between reading a room and entering it

local lease = ARGV[2]

local function isLive(id)
    return redis.call('EXISTS', LEASE .. id) == 1
end

-- Returns the lease and the holder of a name, or nothing.
local function find(key)
    return string.match(redis.call('HGET', NAMES, key) or '', '^(%x+) (.*)$')
end

local function announce(key, holder)
    local number = redis.call('INCR', LAST_CHANGE)
    redis.call('XADD', CHANGES, 'MAXLEN', '~', CHANGES_KEPT, string.format('%d-0', number), key, holder)
end

local function reserve(key, holder, millis)
    local secrets = cjson.decode(holder)
    if tonumber(millis) == 0 or (secrets.owner == cjson.null and secrets.instance == cjson.null) then
        return
    end
    local now = redis.call('TIME')[1] * 1000
    redis.call('SET', RESERVED .. key, holder, 'PX', millis)
    redis.call('ZREMRANGEBYSCORE', RESERVATIONS, 0, now - 1000)
    redis.call('ZADD', RESERVATIONS, now + millis, key)
    if redis.call('ZCARD', RESERVATIONS) > RESERVATIONS_KEPT then
        redis.call('DEL', RESERVED .. redis.call('ZPOPMIN', RESERVATIONS)[1])
    end
end

local function free(key, itsLease, holder, reserveMillis)
    redis.call('HDEL', NAMES, key)
    redis.call('SREM', HELD .. itsLease, key)
    announce(key, '')
    reserve(key, holder, reserveMillis)
end

local function take(key, holder, earlierLease)
    if earlierLease then
        redis.call('SREM', HELD .. earlierLease, key)
    elseif redis.call('DEL', RESERVED .. key) == 1 then
        redis.call('ZREM', RESERVATIONS, key)
    end
    redis.call('HSET', NAMES, key, lease .. ' ' .. holder)
    redis.call('SADD', HELD .. lease, key)
    announce(key, holder)
end

local function sameClaim(one, other)
    one, other = cjson.decode(one), cjson.decode(other)
    return one.party.session == other.party.session and one.defences == other.defences
end

local operations = {}

-- The first node to come back and find every lease gone keeps newcomers out until the others are back too.
function operations.join(node, leaseMillis, earlierLease, settlingMillis)
    local anyLive = false
    for _, id in ipairs(redis.call('SMEMBERS', LEASES)) do
        anyLive = anyLive or isLive(id)
    end
    if earlierLease ~= '' and not anyLive then
        redis.call('SET', SETTLING, 1, 'PX', settlingMillis)
    end
    redis.call('SET', LEASE .. lease, node, 'PX', leaseMillis)
    redis.call('SADD', LEASES, lease)
    return {}
end

function operations.revoke(id)
    return { redis.call('DEL', LEASE .. id) }
end

-- Also clears away some names of an expired lease. Returns 1 while settling or else 0, and then each live node.
function operations.renew(leaseMillis, reserveMillis, namesAtOnce)
    redis.call('PEXPIRE', LEASE .. lease, leaseMillis)
    redis.call('PUBLISH', POST .. lease, '')
    local reply, expired = { redis.call('EXISTS', SETTLING) }, nil
    for _, id in ipairs(redis.call('SMEMBERS', LEASES)) do
        local node = redis.call('GET', LEASE .. id)
        if node then
            table.insert(reply, node)
        else
            expired = id
        end
    end
    if expired and reply[1] == 0 then
        for _, key in ipairs(redis.call('SPOP', HELD .. expired, namesAtOnce)) do
            local itsLease, holder = find(key)
            if itsLease == expired then
                free(key, expired, holder, reserveMillis)
            end
        end
        if redis.call('EXISTS', HELD .. expired) == 0 then
            redis.call('SREM', LEASES, expired)
        end
    end
    return reply
end

-- Returns nothing on success, or else who is in the way: null while settling.
function operations.claim(claimant, replacing, reserveMillis)
    if redis.call('EXISTS', SETTLING) == 1 then
        return { 'null' }
    end
    local key = cjson.decode(claimant).party.key
    local itsLease, holder = find(key)
    if itsLease and not isLive(itsLease) then
        free(key, itsLease, holder, reserveMillis)
        itsLease, holder = nil, nil
    end
    holder = holder or redis.call('GET', RESERVED .. key)
    if holder and (replacing == '' or not sameClaim(holder, replacing)) then
        return { holder }
    end
    if itsLease and itsLease ~= lease then
        redis.call('PUBLISH', POST .. itsLease, cjson.encode({ party = cjson.decode(holder).party, toKey = key }))
    end
    take(key, claimant, itsLease)
    return {}
end

-- Puts a node's names under its new lease. Returns the keys of those that somebody else holds by now.
function operations.restore(...)
    local taken = {}
    for _, claimant in ipairs({ ... }) do
        local party = cjson.decode(claimant).party
        local itsLease, holder = find(party.key)
        if itsLease and isLive(itsLease) and cjson.decode(holder).party.session ~= party.session then
            table.insert(taken, party.key)
        else
            take(party.key, claimant, itsLease)
        end
    end
    -- However long a large node takes, newcomers wait for it.
    local millisLeft = redis.call('PTTL', SETTLING)
    if millisLeft >= 0 and millisLeft < 1000 then
        redis.call('PEXPIRE', SETTLING, 1000)
    end
    return taken
end

function operations.release(key, session, reserveMillis)
    local itsLease, holder = find(key)
    if itsLease and cjson.decode(holder).party.session == session then
        free(key, itsLease, holder, reserveMillis)
    end
    return {}
end

-- Stores a holder again, with another activity. Returns 1 if it still has its name.
function operations.show(holder)
    local party = cjson.decode(holder).party
    local itsLease, present = find(party.key)
    if itsLease ~= lease or cjson.decode(present).party.session ~= party.session then
        return { 0 }
    end
    take(party.key, holder, itsLease)
    return { 1 }
end

-- As show, unless somebody has entered the room after the last change that the node has seen.
function operations.enter(holder, room, seenChange)
    if tonumber(redis.call('GET', ENTERED .. room) or 0) > tonumber(seenChange) then
        return { 0 }
    end
    local reply = operations.show(holder)
    redis.call('SET', ENTERED .. room, redis.call('GET', LAST_CHANGE), 'PX', ENTERED_MILLIS)
    return reply
end

-- Returns how many nodes heard it.
function operations.send(key, post)
    local itsLease = find(key)
    return { itsLease and isLive(itsLease) and redis.call('PUBLISH', POST .. itsLease, post) or 0 }
end

function operations.lastChange()
    return { tonumber(redis.call('GET', LAST_CHANGE) or 0) }
end

-- Returns the next cursor, and then some holders.
function operations.scan(cursor)
    local found = redis.call('HSCAN', NAMES, cursor, 'COUNT', 500)
    local reply = { found[1] }
    for i = 2, #found[2], 2 do
        table.insert(reply, string.match(found[2][i], '^%x+ (.*)$'))
    end
    return reply
end

-- Returns each change from this number on as its number, its key, and the new holder or an empty string.
function operations.changes(first, count)
    local reply = {}
    for i, change in ipairs(redis.call('XRANGE', CHANGES, first, '+', 'COUNT', count)) do
        reply[i] = { tonumber(string.match(change[1], '^%d+')), change[2][1], change[2][2] }
    end
    return reply
end

if ARGV[1] ~= 'join' and not isLive(lease) then
    return redis.error_reply('LAPSED The lease of this node has expired or was deleted')
end
return operations[ARGV[1]](unpack(ARGV, 3))
