-- Puts every revocation into the outbox again, with the time 0, for a repair of the log.
-- args:   none
-- result: nil
-- keys:   outbox, revocation-expiry

go_on_when_full()
redis.call('ZUNIONSTORE', P .. 'outbox', 2, P .. 'outbox', P .. 'revocation-expiry', 'WEIGHTS', 1, 0, 'AGGREGATE', 'MIN')
