-- Reads what the store knows of the revocation log, after making the changes that are given. Only a new repair can
-- switch to another log; any other change about another log is ignored.
-- args:   log? (the topic's id), seen? (an end that it has had), read? (how far the store has it), marks? (for each
--         minute in which revocations expire, the first offset of one), begin? (the name of a new repair), expected?
--         (with begin, the version of the state that the caller read), repair? (the repair under way), floor? (the
--         offset from which it sends everything again), whole_at? (the offset at which it is over)
-- result: the hash meta (see LogState)
-- keys:   log-marks, meta

local marks = P .. 'log-marks'
local meta = hash(P .. 'meta') or {}

local function set(name, value)
  if meta[name] == (value and tostring(value)) then return end
  go_on_when_full()
  meta[name] = value and tostring(value)
  if value then redis.call('HSET', P .. 'meta', name, value) else redis.call('HDEL', P .. 'meta', name) end
end

local function raise(name, value)
  if value then set(name, math.max(value, tonumber(meta[name]) or 0)) end
end

if a.begin and a.expected == (meta.log_repair or '') .. ' ' .. (meta.log_whole_at or '') then
  if meta.log ~= a.log then
    redis.call('DEL', marks)
    for _, name in ipairs({'log_seen', 'log_read', 'log_floor', 'log_unsealed_to'}) do set(name, 0) end
    set('log', a.log)
  end
  set('log_repair', a.begin)
  set('log_refilling', nil)
end

if a.log and a.log == meta.log then
  -- Release 0.1.0 put no MAC on its records, so those that the log holds when a later release first sees it are
  -- believed.
  if not meta.log_read and not meta.log_unsealed_to then set('log_unsealed_to', a.seen) end
  raise('log_seen', a.seen)
  raise('log_read', a.read)
  for minute, offset in pairs(a.marks or {}) do
    go_on_when_full()
    redis.call('ZADD', marks, 'LT', offset, minute)
  end
  if a.repair and a.repair == meta.log_repair then
    if a.floor and not meta.log_refilling then
      raise('log_floor', a.floor)
      set('log_refilling', 1)
    elseif a.whole_at and meta.log_refilling then
      set('log_whole_at', a.whole_at)
      set('log_repair', nil)
      set('log_refilling', nil)
    end
  end
end

if meta.log_read then
  local first = redis.call('ZRANGE', marks, 0, 0, 'WITHSCORES')
  while first[1] and (first[1] + 1) * 60 + MARGIN < now do
    redis.call('ZREM', marks, first[1])
    first = redis.call('ZRANGE', marks, 0, 0, 'WITHSCORES')
  end
  -- Whatever was live before the floor has been sent again after it.
  local oldest = math.min(tonumber(first[2] or meta.log_read), tonumber(meta.log_read))
  set('log_oldest', math.max(oldest, tonumber(meta.log_floor) or 0))
end
return meta
