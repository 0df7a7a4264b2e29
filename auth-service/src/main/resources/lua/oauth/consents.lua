-- Reads a user's consents, after storing one if it is given and the user exists.
-- args:   user, client?, consent? (JSON)
-- result: a map from client to JSON
-- keys:   user:<id>, consents:<user>

if a.consent and redis.call('EXISTS', P .. 'user:' .. a.user) == 1 then
  redis.call('HSET', P .. 'consents:' .. a.user, a.client, a.consent)
end
return hash(P .. 'consents:' .. a.user) or {}
