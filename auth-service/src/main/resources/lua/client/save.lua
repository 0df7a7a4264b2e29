-- uses: outbox, losses, api-keys
-- Writes the record only if it is still what the caller read; a.before is absent for a new client.
if (redis.call('GET', P .. 'client:' .. a.id) or nil) ~= a.before then return {error = 'conflict'} end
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
