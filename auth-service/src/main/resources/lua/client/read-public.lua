-- Reads a client that may name itself without proof: one marked public, or an unmarked one that never had a key.
-- args:   id
-- result: its JSON, or nil if it is unknown, confidential or disabled
-- keys:   client:<id>, clients-with-keys

local record = redis.call('GET', P .. 'client:' .. a.id)
if not record then return nil end
local client = cjson.decode(record)
local public = client.public
if public == nil then public = redis.call('SISMEMBER', P .. 'clients-with-keys', a.id) == 0 end
return (public and not client.disabled) and record or nil
