-- Reads the account of a link, and spends nothing.
-- args:   id, kind, digest
-- result: the account, or nil unless the link can be used
-- keys:   via find_link, public_user
-- uses:   outbox, users, mail

return find_link(a.id, a.kind, a.digest) and public_user(a.id) or nil
