-- Deletes one of a client's keys, and revokes its tokens.
-- args:   client, id
-- result: {revoked}, or {error = not_found}
-- keys:   api-keys:<client>; via resend_replaced, delete_api_key
-- uses:   outbox, losses, api-keys

if redis.call('SISMEMBER', P .. 'api-keys:' .. a.client, a.id) == 0 then return {error = 'not_found'} end
audit('client_key.deleted', {target = a.client, ids = {a.id}})
resend_replaced(a.client)
return {revoked = delete_api_key(a.id, 'api_key_deleted')}
