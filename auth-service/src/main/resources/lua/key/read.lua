-- Reads the signing keys, and forgets the retired ones whose tokens have all expired.
-- args:   book_until? (the caller will sign, with the active key, what may last until then)
-- result: {keys, active_key?, key_setting?, log (the hash meta)}
-- keys:   meta, signing-keys

local meta = hash(P .. 'meta') or {}
local keys = {}
for kid, text in pairs(hash(P .. 'signing-keys') or {}) do
  local key = cjson.decode(text)
  if kid == meta.active_key and a.book_until and a.book_until > key['until'] then
    go_on_when_full()
    key['until'] = a.book_until
    redis.call('HSET', P .. 'signing-keys', kid, cjson.encode(key))
    redis.call('HSET', P .. 'meta', 'horizon', math.max(a.book_until, tonumber(meta.horizon) or 0))
  end
  if kid ~= meta.active_key and key['until'] + MARGIN < now then
    redis.call('HDEL', P .. 'signing-keys', kid)
  else
    keys[#keys + 1] = key
  end
end
return {keys = keys, active_key = meta.active_key, key_setting = meta.key_setting, log = meta}
