-- Makes a signing key the active one.
-- args:   key, setting? (what the settings name, to be remembered), only_if_needed? (do nothing if there is an active
--         key and the setting is unchanged, so that of instances that start together the first wins), replacing? (a
--         kid that does not count as active)
-- result: {}, or {error = revoked}
-- keys:   revoked-signing-keys, meta, signing-keys; via activate
-- uses:   outbox, signing-keys

if redis.call('SISMEMBER', P .. 'revoked-signing-keys', a.key.kid) == 1 then return {error = 'revoked'} end
local meta = hash(P .. 'meta') or {}
local usable = meta.active_key and meta.active_key ~= a.replacing and redis.call('HEXISTS', P .. 'signing-keys', meta.active_key) == 1
if a.only_if_needed and usable and (not a.setting or a.setting == meta.key_setting) then return {} end
activate(a.key)
if a.setting then redis.call('HSET', P .. 'meta', 'key_setting', a.setting) end
return {}
