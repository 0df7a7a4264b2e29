-- What the scripts that change the active signing key share. Needs outbox.

-- Stores a signing key unless it is there, and makes it the active one.
-- args:   key
-- result: nil
-- keys:   signing-keys, meta
local function activate(key)
  local stored = redis.call('HGET', P .. 'signing-keys', key.kid)
  if not stored then
    key.created, key['until'] = a.now_ms, now
    redis.call('HSET', P .. 'signing-keys', key.kid, cjson.encode(key))
  end
  redis.call('HSET', P .. 'meta', 'active_key', key.kid)
  audit('signing_key.activated', {target = key.kid})
end
