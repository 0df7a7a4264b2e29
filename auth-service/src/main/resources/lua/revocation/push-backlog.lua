-- Deletes the events that have been queued for subscribers, and reads the next ones.
-- args:   done? (their ids)
-- result: a list of up to 200 events (see IdentityEvent)
-- keys:   signals; via oldest_entries
-- uses:   streams

if a.done then redis.call('XDEL', P .. 'signals', unpack(a.done)) end
return oldest_entries('signals', 200)
