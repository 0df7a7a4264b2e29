-- Remembers whose session at a provider this is, for a logout token that names only the session.
-- args:   session, link, seconds
-- result: nil
-- keys:   upstream:<session>

redis.call('SET', P .. 'upstream:' .. a.session, a.link, 'EX', a.seconds)
