-- Notices that the shard has lost data, after which its lists of sessions and keys may be short. Key: losses.

local function note_loss()
  go_on_when_full()
  redis.call('HSET', P .. 'losses', 'lost_at', now)
end

-- Each new session or key is counted. An instance passes the highest count that it has seen as a.issued, so a lower
-- one means that the shard was set back.
local function count_issued(added)
  local stored = tonumber(redis.call('HGET', P .. 'losses', 'issued')) or 0
  if stored < a.issued then note_loss() end
  out.issued = math.max(stored, a.issued) + added
  if out.issued ~= stored then redis.call('HSET', P .. 'losses', 'issued', out.issued) end
end

local function info(section, name)
  local text = redis.pcall('INFO', section)
  return type(text) == 'string' and string.match(text, '\n' .. name .. ':([^\r]*)') or nil
end

local function note_evictions()
  local evicted = info('stats', 'evicted_keys')
  if evicted and evicted ~= (redis.call('HGET', P .. 'losses', 'evicted') or '0') then
    go_on_when_full()
    put(P .. 'losses', {evicted = evicted, evicted_at = evicted ~= '0' and now or nil})
  end
end

-- For a script that finds what to revoke in a list. It reports the losses whose tokens may still be unexpired, and
-- "since", the creation time of the list's owner. A list that never expires is evicted only by an allkeys policy.
local function relies_on_list(since, never_expires)
  -- A write, so that a demoted primary cannot answer from an outdated list.
  go_on_when_full()
  count_issued(0)
  if not out.losses then note_evictions() end
  out.losses = {since = since or nil}
  local evictable = not never_expires or string.find(info('memory', 'maxmemory_policy') or '', 'allkeys')
  for _, name in ipairs(evictable and {'lost_at', 'evicted_at'} or {'lost_at'}) do
    local at = tonumber(redis.call('HGET', P .. 'losses', name))
    if at and at + a.span + MARGIN > now then out.losses[name] = at end
  end
end
