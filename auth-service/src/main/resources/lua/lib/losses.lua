-- Notices that the shard has lost data, after which its lists of sessions and keys may be short.

-- Notes that the shard has just been found to have lost data.
-- args:   none
-- result: nil
-- keys:   losses
local function note_loss()
  go_on_when_full()
  redis.call('HSET', P .. 'losses', 'lost_at', now)
end

-- Counts new sessions and keys. Each instance passes the highest count that it has seen, so a lower one in the store
-- shows that a restore or a failover has set the shard back.
-- args:   added, a.issued
-- result: nil; sets out.issued
-- keys:   losses; via note_loss
local function count_issued(added)
  local stored = tonumber(redis.call('HGET', P .. 'losses', 'issued')) or 0
  if stored < a.issued then note_loss() end
  out.issued = math.max(stored, a.issued) + added
  if out.issued ~= stored then redis.call('HSET', P .. 'losses', 'issued', out.issued) end
end

-- Reads one field of INFO.
-- args:   section, name
-- result: its text, or nil if the server does not give it
-- keys:   none
local function info(section, name)
  local text = redis.pcall('INFO', section)
  return type(text) == 'string' and string.match(text, '\n' .. name .. ':([^\r]*)') or nil
end

-- Notes the time if the server has evicted keys since the last look.
-- args:   none
-- result: nil
-- keys:   losses
local function note_evictions()
  local evicted = info('stats', 'evicted_keys')
  if evicted and evicted ~= (redis.call('HGET', P .. 'losses', 'evicted') or '0') then
    go_on_when_full()
    put(P .. 'losses', {evicted = evicted, evicted_at = evicted ~= '0' and now or nil})
  end
end

-- For a script that finds what to revoke in a list: reports the losses that may have shortened the list, as long as
-- the lost tokens may be unexpired.
-- args:   since? (when the list's owner was created), never_expires? (only an allkeys policy evicts the list), a.span
-- result: nil; sets out.losses (see Completeness)
-- keys:   losses; via count_issued, note_evictions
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
