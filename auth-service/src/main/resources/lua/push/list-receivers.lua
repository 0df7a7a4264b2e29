-- Lists the receivers.
-- args:   none
-- result: a list of JSON texts
-- keys:   receivers

return redis.call('HVALS', P .. 'receivers')
