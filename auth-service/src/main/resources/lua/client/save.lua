-- Writes a client, if the stored one is still what the caller read. With a reason, it revokes the client's tokens and
-- grants, and leaves its keys working.
-- args:   id, record (JSON), before? (JSON; absent for a new client), reason?, sessions? (with reason, a new id for
--         each key's tokens)
-- result: {revoked}, which counts the keys, or {error = conflict}
-- keys:   client:<id>, api-keys:<client>, clients; via relies_on_list, count_issued, resend_replaced, delete_api_key,
--         replace_api_key_session
-- uses:   outbox, losses, api-keys

if (redis.call('GET', P .. 'client:' .. a.id) or nil) ~= a.before then return {error = 'conflict'} end
local changes = changed_members(a.before, a.record)
if changes or not a.before then
  audit(a.before and 'client.updated' or 'client.created', {target = a.id, changes = changes})
end
local count = 0
if a.reason then
  relies_on_list(cjson.decode(a.before).created_at, true)
  count_issued(1)
  resend_replaced(a.id)
  delete_api_key('grants:' .. a.id, a.reason)
  for _, id in ipairs(redis.call('SMEMBERS', P .. 'api-keys:' .. a.id)) do
    count = count + 1
    replace_api_key_session(id, a.sessions[count], a.reason)
  end
end
redis.call('SET', P .. 'client:' .. a.id, a.record)
redis.call('ZADD', P .. 'clients', 0, a.id)
return {revoked = count}
