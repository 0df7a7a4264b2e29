-- Deletes a client and its keys, and revokes its own tokens and those that users granted to it.
-- args:   id
-- result: {revoked}, which counts the keys, or {error = not_found}
-- keys:   client:<id>, departed:<client>, clients, clients-with-keys, api-keys:<client>; via relies_on_list,
--         resend_replaced, delete_api_key
-- uses:   outbox, losses, api-keys

local record = redis.call('GET', P .. 'client:' .. a.id)
if not record then return {error = 'not_found'} end
relies_on_list(cjson.decode(record).created_at, true)
redis.call('DEL', P .. 'client:' .. a.id)
audit('client.deleted', {target = a.id})
-- Its users' logouts have yet to be pushed, which is tried for a day.
redis.call('SET', P .. 'departed:' .. a.id, record, 'EX', 2 * 86400)
resend_replaced(a.id)
redis.call('ZREM', P .. 'clients', a.id)
redis.call('SREM', P .. 'clients-with-keys', a.id)
delete_api_key('grants:' .. a.id, 'client_deleted')
local count = 0
for _, id in ipairs(redis.call('SMEMBERS', P .. 'api-keys:' .. a.id)) do count = count + delete_api_key(id, 'client_deleted') end
return {revoked = count}
