-- Stores a revocation. Merging only extends "until" and turns voluntary into forced.
local function remember(entry)
  go_on_when_full()
  local stored = redis.call('HGET', P .. 'revocations', entry.id)
  if stored then
    local old = cjson.decode(stored)
    if entry.voluntary or not old.voluntary then
      if old['until'] >= entry['until'] then return stored end
      entry.reason, entry.voluntary = old.reason, old.voluntary
    end
    entry['until'] = math.max(entry['until'], old['until'])
  end
  local text = cjson.encode(entry)
  redis.call('HSET', P .. 'revocations', entry.id, text)
  redis.call('ZADD', P .. 'revocation-expiry', entry['until'], entry.id)
  return text
end

-- The outbox holds each id once, so it never outgrows the revocations themselves.
local function revoke(kind, id, subject, reason, voluntary, last)
  local text = remember({kind = kind, id = id, subject = subject, reason = reason, voluntary = voluntary, ['until'] = last})
  redis.call('ZADD', P .. 'outbox', 'NX', a.now_ms, id)
  redis.call('ZREM', P .. 'unseen', id)
  out.revocations = out.revocations or {}
  table.insert(out.revocations, text)
end

-- Identity events are what a long outage drops, oldest first; the sequence shows a consumer the gap.
local function emit(type, user, data)
  local sequence = 0
  if user ~= '' and redis.call('EXISTS', P .. 'user:' .. user) == 1 then
    sequence = redis.call('HINCRBY', P .. 'user:' .. user, 'sequence', 1)
  end
  redis.call('XADD', P .. 'events', '*', 'type', type, 'user', user, 'sequence', sequence, 'time', a.now_ms,
    'data', cjson.encode(data))
  -- A second queue, since pushing to subscribers must not wait for Kafka.
  if type == 'session.ended' or type == 'credential.changed' then
    redis.call('XADD', P .. 'signals', '*', 'type', type, 'user', user, 'time', a.now_ms, 'data', cjson.encode(data))
    out.signals = true
  end
  out.dropped_events = (out.dropped_events or 0) + redis.call('XTRIM', P .. 'events', 'MAXLEN', a.events_per_shard)
end

-- Leaves a job for Cascades: to end the sessions, in every shard, of a client or a provider. "covered" says that
-- their tokens are already revoked by an id that they all depend on.
local function cascade(job)
  job.at_ms, job.shard = a.now_ms, 0
  redis.call('HSET', P .. 'cascades', job.id, cjson.encode(job))
  out.cascades = out.cascades or {}
  table.insert(out.cascades, job)
end

-- Counts one more token of the subject as revoked on its own, and says whether that is past a user's daily limit.
local function count_revoked_token(subject)
  go_on_when_full()
  local count = redis.call('INCR', P .. 'revoked-tokens:' .. subject)
  if count == 1 then redis.call('EXPIRE', P .. 'revoked-tokens:' .. subject, 86400) end
  return count > a.token_limit
end
