-- Adds a key to a client.
-- args:   client, id, type, proof, name, expires?, limit (keys for each client)
-- result: the key, or {error = not_found | full}
-- keys:   client:<id>, api-keys:<client>, api-key:<id>, api-key-sessions, clients-with-keys; via count_issued
-- uses:   outbox, losses

if redis.call('EXISTS', P .. 'client:' .. a.client) == 0 then return {error = 'not_found'} end
if redis.call('SCARD', P .. 'api-keys:' .. a.client) >= a.limit then return {error = 'full'} end
local key = {id = a.id, client = a.client, session = a.id, type = a.type, proof = a.proof, name = a.name,
  created = now, expires = a.expires, ['until'] = 0}
put(P .. 'api-key:' .. a.id, key)
redis.call('SADD', P .. 'api-keys:' .. a.client, a.id)
redis.call('HSET', P .. 'api-key-sessions', a.id, a.id)
redis.call('SADD', P .. 'clients-with-keys', a.client)
count_issued(1)
audit('client_key.created', {target = a.client, ids = {a.id}})
return key
