if a.id then return {redis.call('HGET', P .. 'providers', a.id) or nil} end
return redis.call('HVALS', P .. 'providers')
