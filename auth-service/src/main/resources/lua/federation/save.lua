-- Writes a provider, if the stored one is still what the caller read. With a reason, it leaves a job to end the
-- provider's sessions.
-- args:   record (JSON), before? (JSON; absent for a new provider), limit (providers in all), reason?, job? (the
--         job's id)
-- result: {}, or {error = conflict | full}
-- keys:   providers, saml-issuers; via cascade
-- uses:   outbox

local provider = cjson.decode(a.record)
if (redis.call('HGET', P .. 'providers', provider.id) or nil) ~= a.before then return {error = 'conflict'} end
if not a.before then
  if redis.call('HLEN', P .. 'providers') >= a.limit then return {error = 'full'} end
  if provider.type == 'saml' and redis.call('HSETNX', P .. 'saml-issuers', provider.issuer, provider.id) == 0 then
    return {error = 'conflict'}
  end
end
redis.call('HSET', P .. 'providers', provider.id, a.record)
local changes = changed_members(a.before, a.record)
if changes or not a.before then
  audit(a.before and 'provider.updated' or 'provider.created', {target = provider.id, changes = changes})
end
if a.reason then cascade({id = a.job, provider = provider.id, since = provider.created_at, reason = a.reason}) end
return {}
