# Puts Rescind in front of a back end. Give it to Traefik 3's file provider, and set the addresses of the gateway
# (127.0.0.1:8083) and of the back end (127.0.0.1:8085).

http:
  routers:
    # A back end could route these paths elsewhere than Traefik does, so they go nowhere. See docs/start/gateway.md.
    ambiguous:
      priority: 40
      rule: PathRegexp(`(?is).*([;#\\\x00-\x1f\x7f\x{fffd}]|//|/(\(|%28)|/(\.|%2e)*( |%20)|/(\.|%2e)+(/|$)|%(2f|3b|5c|25|[01]|7f|c[01]|u|e0%[89]|f0%8)).*`)
      middlewares: [refuse]
      service: noop@internal
    # The gateway has it with rescind.resource-metadata.enabled.
    metadata:
      priority: 30
      rule: PathPrefix(`/.well-known/oauth-protected-resource`)
      service: gateway
    # In any letter case, since some back ends ignore it. To Java, the two Turkish forms of i are cases of it too.
    admin:
      priority: 20
      rule: PathRegexp(`(?i)^/adm(i|İ|ı)n`)
      middlewares: [plain, admins]
      service: backend
    admin-sockets:
      priority: 21
      rule: PathRegexp(`(?i)^/adm(i|İ|ı)n`) && Method(`GET`) && HeaderRegexp(`Upgrade`, `(?i)^websocket$`)
      middlewares: [socket, admins]
      service: backend
    rest:
      priority: 10
      rule: PathPrefix(`/`)
      middlewares: [plain, users]
      service: backend
    rest-sockets:
      priority: 11
      rule: Method(`GET`) && HeaderRegexp(`Upgrade`, `(?i)^websocket$`)
      middlewares: [socket, users]
      service: backend

  middlewares:
    # To open a router to third-party apps, demand a scope in place of first_party, such as scope=photos.
    users:
      forwardAuth:
        address: http://127.0.0.1:8083/check?preflight=true&first_party=true
        # These replace what the client sent.
        authResponseHeaders: &identity
          [X-Auth-Subject, X-Auth-Email, X-Auth-Roles, X-Auth-Session, X-Auth-Client, X-Auth-Scopes, X-Auth-Issuer]
    admins:
      forwardAuth:
        address: http://127.0.0.1:8083/check?preflight=true&first_party=true&role=admin
        authResponseHeaders: *identity
    # Some back ends route by the two URL headers in place of the path. Only a WebSocket is upgraded: after an upgrade
    # to h2c, or of a preflight, a client could send what nobody checks.
    plain:
      headers:
        customRequestHeaders: {X-Original-URL: "", X-Rewrite-URL: "", Upgrade: ""}
    socket:
      headers:
        customRequestHeaders: {X-Original-URL: "", X-Rewrite-URL: "", Upgrade: websocket}
    # No client has this address.
    refuse:
      ipAllowList:
        sourceRange: [0.0.0.0/32]
        rejectStatusCode: 400

  services:
    gateway:
      loadBalancer:
        servers: [url: "http://127.0.0.1:8083"]
    backend:
      loadBalancer:
        servers: [url: "http://127.0.0.1:8085"]
