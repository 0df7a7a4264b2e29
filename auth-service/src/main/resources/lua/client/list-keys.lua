-- Lists a client's keys.
-- args:   client
-- result: a list of keys
-- keys:   api-keys:<client>, api-key:<id>

local keys = {}
for _, id in ipairs(redis.call('SMEMBERS', P .. 'api-keys:' .. a.client)) do keys[#keys + 1] = hash(P .. 'api-key:' .. id) end
return keys
