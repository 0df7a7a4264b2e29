-- Queues revocations, identity events and cascade jobs. Only for a script that is run through Outbox.

-- Stores a revocation, and lists it in the journal (see journal.lua). Merging with a stored one only extends "until"
-- and turns voluntary into forced.
-- args:   entry
-- result: the JSON that is now stored; sets out.mark if that has changed
-- keys:   revocations, revocation-expiry, journal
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
  local number, sum = string.match(redis.call('LINDEX', P .. 'journal', -1) or '0.0', '^(%d+)%.(%x+)')
  out.mark = string.format('%d.%s', number + 1, string.sub(redis.sha1hex(sum .. text), 1, 12))
  if redis.call('RPUSH', P .. 'journal', out.mark .. ' ' .. entry.id) > 10000 then redis.call('LPOP', P .. 'journal') end
  return text
end

-- Stores a revocation, and puts it into the outbox. That holds each id once, so it never outgrows the revocations.
-- args:   kind, id, subject?, reason, voluntary, last (the last expiry of anything that depends on the id)
-- result: nil; adds to out.revocations
-- keys:   outbox, unseen; via remember, audit_revocation
local function revoke(kind, id, subject, reason, voluntary, last)
  local mark = out.mark
  local text = remember({kind = kind, id = id, subject = subject, reason = reason, voluntary = voluntary, ['until'] = last})
  -- One that still waits, unchanged, is only being sent again.
  if redis.call('ZADD', P .. 'outbox', 'NX', a.now_ms, id) == 1 or out.mark ~= mark then
    audit_revocation(kind, id, subject, reason)
  end
  redis.call('ZREM', P .. 'unseen', id)
  out.revocations = out.revocations or {}
  table.insert(out.revocations, text)
end

-- Queues an identity event about a user. The sequence shows a consumer if some were dropped.
-- args:   type, user, data
-- result: nil; sets out.signals if subscribers are to be told
-- keys:   user:<id>, signals; via queue_event
local function emit(type, user, data)
  local sequence = 0
  if user ~= '' and redis.call('EXISTS', P .. 'user:' .. user) == 1 then
    sequence = redis.call('HINCRBY', P .. 'user:' .. user, 'sequence', 1)
  end
  queue_event(type, user, sequence, type == 'login.failed' and data or with_actor(data, user))
  -- A second queue, since pushing to subscribers must not wait for Kafka.
  if type == 'session.ended' or type == 'credential.changed' then
    redis.call('XADD', P .. 'signals', '*', 'type', type, 'user', user, 'time', a.now_ms, 'data', cjson.encode(data))
    out.signals = true
  end
end

-- Stores a job to end the sessions of a client or a provider in every shard.
-- args:   job (see CascadeJob), a.actor
-- result: nil; adds to out.cascades
-- keys:   cascades
local function cascade(job)
  job.at_ms, job.shard, job.actor = a.now_ms, 0, a.actor
  redis.call('HSET', P .. 'cascades', job.id, cjson.encode(job))
  out.cascades = out.cascades or {}
  table.insert(out.cascades, job)
end

-- Counts one more of the subject's tokens as revoked on its own.
-- args:   subject, a.token_limit
-- result: whether that is past a user's daily limit
-- keys:   revoked-tokens:<subject>
local function count_revoked_token(subject)
  go_on_when_full()
  local count = redis.call('INCR', P .. 'revoked-tokens:' .. subject)
  if count == 1 then redis.call('EXPIRE', P .. 'revoked-tokens:' .. subject, 86400) end
  return count > a.token_limit
end
