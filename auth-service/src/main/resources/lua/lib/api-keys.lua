-- Revokes the tokens of clients' keys. Needs outbox.

-- Revokes the tokens of an API key. They carry its "session" as their sid, which starts as the key's id and is
-- replaced when the tokens must end while the key goes on working.
-- args:   key (its hash), reason, a.span
-- result: nil
-- keys:   api-key-sessions, replaced:<client>; via revoke
local function revoke_api_key_tokens(key, reason)
  go_on_when_full()
  redis.call('HDEL', P .. 'api-key-sessions', key.session)
  revoke('session', key.session, key.client, reason, false, math.max(tonumber(key['until']), now + a.span))
  redis.call('SADD', P .. 'replaced:' .. key.client, key.session)
  redis.call('EXPIRE', P .. 'replaced:' .. key.client, a.span + MARGIN)
end

-- Revokes the tokens of an API key, if it exists, and lets it issue new ones under another sid.
-- args:   id, session (the new sid), reason
-- result: nil
-- keys:   api-key:<id>, api-key-sessions; via revoke_api_key_tokens
local function replace_api_key_session(id, session, reason)
  local key = hash(P .. 'api-key:' .. id)
  if not key then return end
  revoke_api_key_tokens(key, reason)
  put(P .. 'api-key:' .. id, {session = session, ['until'] = 0})
  redis.call('HSET', P .. 'api-key-sessions', session, id)
end

-- Has the client's earlier revocations sent again if they are still in the outbox, so that the report on this change
-- waits for them too.
-- args:   client
-- result: nil; adds to out.revocations
-- keys:   replaced:<client>, outbox, revocations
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

-- Deletes an API key and revokes its tokens. For a client's grant tag, it also leaves a job to close the grants.
-- args:   id, reason
-- result: 1, or 0 if there is no such key
-- keys:   api-key:<id>, api-keys:<client>; via revoke_api_key_tokens, cascade
local function delete_api_key(id, reason)
  local key = hash(P .. 'api-key:' .. id)
  if not key then return 0 end
  revoke_api_key_tokens(key, reason)
  if id == 'grants:' .. key.client then cascade({id = key.session, client = key.client, reason = reason, covered = true}) end
  redis.call('DEL', P .. 'api-key:' .. id)
  redis.call('SREM', P .. 'api-keys:' .. key.client, id)
  return 1
end
