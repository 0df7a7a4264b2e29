-- Reads an account by one of its id, its link to a provider and its e-mail address.
-- args:   id?, link?, email?
-- result: the account without its password hash, or nil
-- keys:   links, emails; via public_user
-- uses:   outbox, users

local id = a.id or redis.call('HGET', P .. (a.link and 'links' or 'emails'), a.link or a.email)
return id and public_user(id) or nil
