-- Replaces sealed secrets wherever they still stand, and leaves the rest of each record as it is now.
-- args:   secrets (a list of {key, field, sealed, resealed})
-- result: nil
-- keys:   user:<id>, signing-keys, providers, receivers

for _, secret in ipairs(a.secrets) do
  local text = redis.call('HGET', P .. secret.key, secret.field) or ''
  local from, to = string.find(text, secret.sealed, 1, true)
  if from then
    redis.call('HSET', P .. secret.key, secret.field, string.sub(text, 1, from - 1) .. secret.resealed .. string.sub(text, to + 1))
  end
end
