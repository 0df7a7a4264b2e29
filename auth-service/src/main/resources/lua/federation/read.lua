local id = a.id or (a.saml_issuer and (redis.call('HGET', P .. 'saml-issuers', a.saml_issuer) or ''))
local deleted = a.saml_issuer and redis.call('HGET', P .. 'saml-deletions', a.saml_issuer)
local record = id and redis.call('HGET', P .. 'providers', id)
-- An issuer that was deleted and registered again says when, so that its earlier assertions stay ended.
if record and deleted then return {'{"deleted_ms":' .. deleted .. ',' .. string.sub(record, 2)} end
if id then return {record or nil} end
return redis.call('HVALS', P .. 'providers')
