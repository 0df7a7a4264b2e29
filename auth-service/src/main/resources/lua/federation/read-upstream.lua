-- Finds the subject of a session at a provider.
-- args:   session
-- result: the subject's link, or false
-- keys:   upstream:<session>

return redis.call('GET', P .. 'upstream:' .. a.session)
