-- uses: outbox
-- Writes the record only if it is still what the caller read; a.before is absent for a new provider.
local provider = cjson.decode(a.record)
if (redis.call('HGET', P .. 'providers', provider.id) or nil) ~= a.before then return {error = 'conflict'} end
if not a.before then
  if redis.call('HLEN', P .. 'providers') >= a.limit then return {error = 'full'} end
  if provider.type == 'saml' and redis.call('HSETNX', P .. 'saml-issuers', provider.issuer, provider.id) == 0 then
    return {error = 'conflict'}
  end
end
redis.call('HSET', P .. 'providers', provider.id, a.record)
if a.reason then cascade({id = a.job, provider = provider.id, since = provider.created_at, reason = a.reason}) end
return {}
