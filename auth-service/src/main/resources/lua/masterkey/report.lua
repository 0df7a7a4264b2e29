-- Notes which master key an instance wants, or that it has stopped.
-- args:   instance, wanted? (the key's check; absent to sign off), lease_ms
-- result: {others, resealed}: how many running instances want another key, and whether all secrets are under the
--         key in use
-- keys:   master-key-wishes, meta

-- By Redis's clock, so that no instance seems gone because its own is behind.
local clock = redis.call('TIME')
local time = clock[1] * 1000 + math.floor(clock[2] / 1000)
redis.call('HDEL', P .. 'master-key-wishes', a.instance)
local others = 0
for instance, text in pairs(hash(P .. 'master-key-wishes') or {}) do
  local wish = cjson.decode(text)
  if wish.ends < time then
    redis.call('HDEL', P .. 'master-key-wishes', instance)
  elseif wish.wanted ~= a.wanted then
    others = others + 1
  end
end
if a.wanted then
  redis.call('HSET', P .. 'master-key-wishes', a.instance, cjson.encode({wanted = a.wanted, ends = time + a.lease_ms}))
end
return {others = others, resealed = redis.call('HEXISTS', P .. 'meta', 'reseal_at') == 0}
