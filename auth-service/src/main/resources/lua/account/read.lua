-- uses: outbox, users
local id = a.id or redis.call('HGET', P .. (a.link and 'links' or 'emails'), a.link or a.email)
return id and public_user(id) or nil
