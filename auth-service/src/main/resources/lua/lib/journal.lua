-- Reads the shard's journal, which lists the id of each revocation as it is stored or changed. A place in it is a mark:
-- the entry's number, a dot, and a hash over all entries up to it. So a mark from a history that a failover or a
-- restore has undone is found nowhere, even when the numbers have been used again.

-- Reads the number in a mark.
-- args:   mark
-- result: the number
-- keys:   none
local function number_of(mark)
  return tonumber(string.match(mark, '^%d+'))
end

-- Reads the mark of one entry.
-- args:   index (as for LINDEX)
-- result: the mark, or nil
-- keys:   journal
local function mark_at(index)
  return string.match(redis.call('LINDEX', P .. 'journal', index) or '', '^%S+')
end

-- Reads where the journal ends.
-- args:   none
-- result: the last mark, which is 0.0 in an empty journal
-- keys:   via mark_at
local function last_mark()
  return mark_at(-1) or '0.0'
end

-- Looks for a mark.
-- args:   mark
-- result: true if it is there, false if it is from another history, and nil if it is too old to tell
-- keys:   journal; via last_mark, mark_at
local function has_mark(mark)
  local number, last = number_of(mark), number_of(last_mark())
  if number > last then return false end
  if number == 0 then return last == redis.call('LLEN', P .. 'journal') or nil end
  local found = mark_at(number - last - 1)
  return found and found == mark
end

-- Notices that the shard may lack revocations which the log has: it is new on this server, or it has lost a mark
-- that the caller once saw. That doubt lasts until settle-doubt.lua ends it.
-- args:   known? (the caller's mark)
-- result: {set_back, doubt}: whether that mark is lost, and whether the doubt is one that withholds leases
-- keys:   losses; via has_mark
local function check_history(known)
  local clock = redis.call('TIME')
  local time = clock[1] + clock[2] / 1e6
  local server = info('server', 'run_id') or ''
  local set_back = known and has_mark(known) == false
  if set_back or server ~= redis.call('HGET', P .. 'losses', 'server') then
    go_on_when_full()
    put(P .. 'losses', {server = server, doubt = time, doubt_proven = set_back and 1 or nil})
  end
  local doubt = redis.call('HMGET', P .. 'losses', 'doubt', 'doubt_proven')
  -- Each auth-service looks for its mark once a second. If none misses it in 3 s, the move has lost nothing that is
  -- known of, and the feed goes on even while Kafka is away.
  return {set_back = set_back, doubt = doubt[1] and (doubt[2] ~= false or math.abs(time - doubt[1]) < 3)}
end

-- Says whether Redis may have evicted the revocations themselves, some of which would still be live.
-- args:   a.span
-- result: true or false
-- keys:   losses
local function revocations_evicted()
  local at = tonumber(redis.call('HGET', P .. 'losses', 'evicted_at'))
  return at ~= nil and at + a.span + MARGIN > now and string.find(info('memory', 'maxmemory_policy') or '', 'allkeys') ~= nil
end
