-- Reads one provider, or all of them.
-- args:   id?
-- result: a list of JSON texts
-- keys:   providers

if a.id then return {redis.call('HGET', P .. 'providers', a.id) or nil} end
return redis.call('HVALS', P .. 'providers')
