-- Records the leases of followers over HTTP, and reads those that have changed. If records may have been lost, it
-- begins a new epoch, in which nothing is enforced until the longest lease has run out.
-- args:   epoch, version, longest_ms (what the caller last read, or 0), open (whether to begin a roster if there is
--         none), take_ticket, most (live leases for each client), reports (see Roster.Report)
-- result: {epoch, version, ticket, longest_ms, unsure_ms, age_ms, refused, signed_off (names), changed} (see
--         FollowerLeases.State)
-- keys:   roster, roster-changes, roster-leases, roster-of:<client>
-- uses:   losses

go_on_when_full()
local roster = hash(P .. 'roster')
if not roster and a.epoch == 0 and not a.open then return {} end
local clock = redis.call('TIME')
local time = clock[1] * 1000 + math.floor(clock[2] / 1000)
local server = info('server', 'run_id') or ''
local changes, leases = P .. 'roster-changes', P .. 'roster-leases'
roster = roster or {epoch = 0, version = 0, longest_ms = 0}
local epoch = tonumber(roster.epoch)
if server ~= roster.server or epoch < a.epoch or (epoch == a.epoch and tonumber(roster.version) < a.version) then
  local longest = math.max(tonumber(roster.longest_ms), a.longest_ms)
  epoch = math.max(time, epoch + 1, a.epoch + 1)
  roster = {server = server, epoch = epoch, version = 0, ticket = 0, longest_ms = longest, unsure_ms = longest, began = time}
  redis.call('DEL', changes, leases)
  put(P .. 'roster', roster)
end

local version, refused, signed_off = tonumber(roster.version), {}, {}
for _, report in ipairs(a.reports) do
  local of_client = P .. 'roster-of:' .. string.match(report.name, '[^@]*$')
  local old = cjson.decode(redis.call('HGET', leases, report.name) or '{"ticket":0}')
  redis.call('ZREMRANGEBYSCORE', of_client, '-inf', time)
  local no_room = not redis.call('ZSCORE', of_client, report.name) and redis.call('ZCARD', of_client) >= a.most
  -- A request that was still on its way when its instance signed off must not bring the instance back.
  if old.stopped then
    signed_off[#signed_off + 1] = report.name
  elseif report.lease_ms > 0 and no_room then
    refused[#refused + 1] = report.name
  elseif report.epoch == epoch or (report.lease_ms == 0 and old.name) then
    version = version + 1
    roster.longest_ms = math.max(tonumber(roster.longest_ms), report.lease_ms)
    redis.call('ZADD', of_client, time + report.lease_ms, report.name)
    redis.call('PEXPIRE', of_client, roster.longest_ms)
    redis.call('ZADD', changes, version, report.name)
    redis.call('HSET', leases, report.name, cjson.encode({name = report.name, version = version, at = time,
      ticket = math.max(old.ticket, report.ticket), lease_ms = report.lease_ms, stopped = report.stopped}))
  end
end
if a.take_ticket or version ~= tonumber(roster.version) then
  roster.version, roster.ticket = version, roster.ticket + (a.take_ticket and 1 or 0)
  put(P .. 'roster', roster)
end

-- A record outlives its lease by a minute, in case this server's clock jumps.
for _ = 1, 100 do
  local name = redis.call('ZRANGE', changes, 0, 0)[1]
  local lease = name and redis.call('HGET', leases, name)
  if not name or (lease and cjson.decode(lease).at + roster.longest_ms + 60000 > time) then break end
  redis.call('ZREM', changes, name)
  redis.call('HDEL', leases, name)
end
local changed = {}
for i, name in ipairs(redis.call('ZRANGEBYSCORE', changes, '(' .. (epoch == a.epoch and a.version or 0), '+inf')) do
  changed[i] = cjson.decode(redis.call('HGET', leases, name))
  changed[i].age_ms = time - changed[i].at
end
return {epoch = epoch, version = version, ticket = roster.ticket, longest_ms = roster.longest_ms,
  unsure_ms = roster.unsure_ms, age_ms = time - roster.began, refused = refused, signed_off = signed_off,
  changed = changed}
