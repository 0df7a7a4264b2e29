-- Adds an instance's figures to those of all instances, and forgets old minutes.
-- args:   minutes (see Activity.Minute), oldest (the first minute to keep)
-- result: a list of all minutes that are kept
-- keys:   activity

local all = {}
for minute, text in pairs(hash(P .. 'activity') or {}) do
  if tonumber(minute) < a.oldest then redis.call('HDEL', P .. 'activity', minute) else all[tonumber(minute)] = cjson.decode(text) end
end
for _, added in ipairs(a.minutes) do
  local sum = all[added.minute]
  for _, name in ipairs(sum and {'revoked', 'enforced', 'total_ms', 'late'} or {}) do added[name] = added[name] + sum[name] end
  added.slowest_ms = math.max(added.slowest_ms, sum and sum.slowest_ms or 0)
  all[added.minute] = added
  go_on_when_full()
  redis.call('HSET', P .. 'activity', added.minute, cjson.encode(added))
end
local list = {}
for _, minute in pairs(all) do list[#list + 1] = minute end
return list
