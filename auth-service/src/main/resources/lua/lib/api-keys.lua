-- An API key's tokens carry its "session" as their sid. That starts as the key's id, and is replaced when the
-- tokens must die while the key lives on.
local function revoke_api_key_tokens(key, reason)
  go_on_when_full()
  redis.call('HDEL', P .. 'api-key-sessions', key.session)
  revoke('session', key.session, key.client, reason, false, math.max(tonumber(key['until']), now + a.span))
  redis.call('SADD', P .. 'replaced:' .. key.client, key.session)
  redis.call('EXPIRE', P .. 'replaced:' .. key.client, a.span + MARGIN)
end

local function replace_api_key_session(id, session, reason)
  local key = hash(P .. 'api-key:' .. id)
  if not key then return end
  revoke_api_key_tokens(key, reason)
  put(P .. 'api-key:' .. id, {session = session, ['until'] = 0})
  redis.call('HSET', P .. 'api-key-sessions', session, id)
end

-- A report on a client must cover the sessions that an earlier change replaced, if Kafka does not have them yet.
local function resend_replaced(client)
  go_on_when_full()
  for _, id in ipairs(redis.call('SMEMBERS', P .. 'replaced:' .. client)) do
    local text = redis.call('ZSCORE', P .. 'outbox', id) and redis.call('HGET', P .. 'revocations', id)
    if text then
      out.revocations = out.revocations or {}
      table.insert(out.revocations, text)
    else
      redis.call('SREM', P .. 'replaced:' .. client, id)
    end
  end
end

local function delete_api_key(id, reason)
  local key = hash(P .. 'api-key:' .. id)
  if not key then return 0 end
  revoke_api_key_tokens(key, reason)
  if id == 'grants:' .. key.client then cascade({id = key.session, client = key.client, reason = reason, covered = true}) end
  redis.call('DEL', P .. 'api-key:' .. id)
  redis.call('SREM', P .. 'api-keys:' .. key.client, id)
  return 1
end
