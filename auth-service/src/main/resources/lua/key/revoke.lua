-- Revokes a signing key, and with it all that it signed.
-- args:   kid, key (its successor, if it is the active one)
-- result: {revoked}, or {error = not_found}
-- keys:   signing-keys, revoked-signing-keys, meta; via revoke, activate
-- uses:   outbox, signing-keys

local stored = redis.call('HGET', P .. 'signing-keys', a.kid)
if not stored then return {error = 'not_found'} end
audit('signing_key.revoked', {target = a.kid})
-- Whoever has the key can forge any expiry; past this entry, its absence from the JWKS keeps it refused.
revoke('key', a.kid, nil, 'key_revoked', false, math.max(cjson.decode(stored)['until'], now + a.span))
redis.call('HDEL', P .. 'signing-keys', a.kid)
redis.call('SADD', P .. 'revoked-signing-keys', a.kid)
if redis.call('HGET', P .. 'meta', 'active_key') == a.kid then activate(a.key) end
return {revoked = 1}
