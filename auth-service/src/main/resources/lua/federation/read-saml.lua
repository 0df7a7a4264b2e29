-- Reads the provider of a SAML issuer, and when one with that issuer was last deleted.
-- args:   issuer
-- result: {record (JSON), deleted_ms?}, or nil
-- keys:   saml-issuers, providers, saml-deletions

local id = redis.call('HGET', P .. 'saml-issuers', a.issuer)
local record = id and redis.call('HGET', P .. 'providers', id)
if not record then return nil end
return {record = record, deleted_ms = redis.call('HGET', P .. 'saml-deletions', a.issuer) or nil}
