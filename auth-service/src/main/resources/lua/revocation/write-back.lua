-- Applies records of the log to the shard, and moves its checkpoint. It does nothing unless the checkpoint is still
-- the one that the caller read.
-- args:   entries (see Reconciler.Entry), latest (the last expiry of anything issued), from (the checkpoint as read),
--         to
-- result: {restored}, which counts the sessions and keys that the store had not yet ended
-- keys:   read-to, revocations, user:<id>, session:<id>, api-key-sessions, signing-keys, revoked-signing-keys,
--         outbox, unseen; via note_loss, count_revoked_token, end_all_sessions, end_session, emit_user,
--         replace_api_key_session, delete_api_key, revoke, remember, audit_revocation
-- uses:   outbox, losses, sessions, users, api-keys

if (redis.call('GET', P .. 'read-to') or '') ~= a.from then return {restored = 0} end
go_on_when_full()
local restored = 0
-- A restore or a foreign writer can bring millions of records at once.
most_subjects = 20
for _, read in ipairs(a.entries) do
  local entry = read.revocation
  local is_new = entry['until'] > now and redis.call('HEXISTS', P .. 'revocations', entry.id) == 0
  actor_is('system', 'rescind')
  -- The auth-service stores a revocation before it sends it, so one of its own that is new here was lost.
  if is_new and read.own then note_loss() end
  if is_new and not read.own then
    actor_is('service', 'resource-service')
    audit_revocation(entry.kind, entry.id, type(entry.subject) == 'string' and entry.subject or nil, entry.reason)
  end
  -- A resource service's record does not name the token's session, so past the limit they all end.
  if is_new and not read.own and entry.kind == 'token' and type(entry.subject) == 'string'
    and count_revoked_token(entry.subject) and redis.call('EXISTS', P .. 'user:' .. entry.subject) == 1 then
    end_all_sessions(entry.subject, 'revocation_limit')
  end
  local session = hash(P .. 'session:' .. entry.id)
  if session and (not session.ended or (session.ended == 'voluntary' and not entry.voluntary)) then
    restored = restored + 1
    end_session(entry.id, entry.reason, entry.voluntary)
    local user = P .. 'user:' .. session.user
    if (entry.reason == 'account_disabled' or entry.reason == 'account_deleted') and redis.call('HGET', user, 'disabled') == '0' then
      redis.call('HSET', user, 'disabled', 1)
      emit_user('user.updated', session.user)
      audit('user.disabled', {user = session.user})
      end_all_sessions(session.user, 'account_disabled')
    end
  end
  local api_key = redis.call('HGET', P .. 'api-key-sessions', entry.id)
  if api_key then
    restored = restored + 1
    -- A record that is not the auth-service's revokes a key's tokens, but does not delete the key. A grant tag is
    -- deleted all the same, since the next grant makes a new one.
    if read.spare and not string.find(api_key, '^grants:') then
      replace_api_key_session(api_key, read.spare, entry.reason)
    else
      delete_api_key(api_key, entry.reason)
    end
  end
  local signing_key = entry.kind == 'key' and redis.call('HGET', P .. 'signing-keys', entry.id)
  if signing_key then
    restored = restored + 1
    redis.call('HDEL', P .. 'signing-keys', entry.id)
    redis.call('SADD', P .. 'revoked-signing-keys', entry.id)
    local last = cjson.decode(signing_key)['until']
    if last > entry['until'] then revoke('key', entry.id, nil, entry.reason, false, last) end
  end
  local last, voluntary = entry['until'], entry.voluntary
  local text = last + MARGIN > now and remember(entry) or redis.call('HGET', P .. 'revocations', entry.id)
  local stored = text and cjson.decode(text)
  -- The record is at least as strong as the stored revocation, which therefore need not be sent or looked for again.
  if stored and last >= math.min(stored['until'], a.latest) and (stored.voluntary or not voluntary) then
    redis.call('ZREM', P .. 'outbox', entry.id)
    redis.call('ZREM', P .. 'unseen', entry.id)
  end
end
redis.call('SET', P .. 'read-to', a.to)
return {restored = restored}
