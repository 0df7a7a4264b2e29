---
openapi: 3.1.0
info:
  title: Rescind auth-service
  description: |
    Accounts, sessions and clients, and the revocation of their tokens.

    Every body may be sent as a JSON object or, where its members are plain text, as a URL-encoded form. Under /admin
    an unknown member is a 400. The pages are left out, and with them /oauth/authorize and /oauth/logout, to which an
    app sends a browser: the discovery document names those.
  version: 0.2.0
tags:
- name: Account
  description: "Signing up, and the caller's own account."
- name: Sessions
  description: "Logging in and out, and the caller's own sessions."
- name: Tokens
  description: "Revoking one token, and reading the revocation log."
- name: OAuth
  description: The OAuth 2.0 and OpenID Connect endpoints that a client calls itself.
- name: Discovery
  description: Public documents about this issuer.
- name: Users
  description: "For admins: accounts and their sessions."
- name: Clients
  description: "For admins: services, apps and their keys."
- name: Identity providers
  description: Other providers that users log in through.
- name: Other issuers
  description: "Issuers whose own tokens Rescind revokes, and the ways to tell it\
    \ of a logout there."
- name: Signing keys
  description: "For admins: the keys that sign tokens."
- name: Receivers
  description: "For admins: where security events are pushed."
- name: Audit
  description: "For admins: who did what."
- name: Instances
  description: "For admins: the running services that follow the revocation log."
- name: Feed
paths:
  /tokens/revocation:
    delete:
      tags:
      - Tokens
      operationId: revokeOwnToken
      summary: "Revoke the token of this call, and leave its session alone"
      description: It answers 503 until the log has the revocation.
      security:
      - accessToken: []
      - accessCookie: []
      responses:
        "200":
          description: The log has the revocation.
          content:
            text/plain:
              schema:
                type: string
                enum:
                - revoked
        "401":
          $ref: "#/components/responses/Unauthorized"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
  /tokens/revocation/{jti}:
    get:
      tags:
      - Tokens
      operationId: isRevoked
      summary: Ask whether one id is revoked
      parameters:
      - name: jti
        in: path
        required: true
        schema:
          type: string
      security:
      - accessToken: []
      - accessCookie: []
      responses:
        "200":
          description: That very id is revoked.
          content:
            text/plain:
              schema:
                type: string
                enum:
                - "true"
        "404":
          description: "It is not, though its session may be."
          content:
            text/plain:
              schema:
                type: string
                enum:
                - "false"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
  /tokens/revocation/list:
    get:
      tags:
      - Tokens
      operationId: listRevocations
      summary: List the live revocations as they are in the log
      parameters:
      - name: cursor
        in: query
        description: The next of the page before.
        schema:
          type: string
      - name: limit
        in: query
        schema:
          type: integer
          default: 1000
          maximum: 1000
          minimum: 1
      security:
      - accessToken:
        - admin
      - accessCookie:
        - admin
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/RevocationList"
        "400":
          $ref: "#/components/responses/BadRequest"
        "403":
          $ref: "#/components/responses/Forbidden"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
  /.well-known/jwks.json:
    get:
      summary: Show the keys that verify tokens
      operationId: getKeySet
      tags:
      - Discovery
      parameters:
      - description: "The library sends the ids of the issuers that it trusts, with\
          \ commas between them."
        name: Rescind-Issuers
        in: header
        schema:
          type: string
      - description: The library sends verify to have the log checked before the answer.
        name: Rescind-Log
        in: header
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/KeySet"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - {}
  /.well-known/oauth-authorization-server:
    get:
      summary: Describe this OAuth authorization server
      operationId: getAuthorizationServerMetadata
      tags:
      - Discovery
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ServerMetadata"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - {}
  /.well-known/openid-configuration:
    get:
      summary: Describe this OpenID Connect provider
      operationId: getOpenIdConfiguration
      tags:
      - Discovery
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ServerMetadata"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - {}
  /admin/audit:
    get:
      summary: "List who did what, newest first"
      operationId: listAuditEntries
      tags:
      - Audit
      parameters:
      - name: action
        in: query
        schema:
          type: string
      - description: "The id of whoever did it, or a user's address."
        name: actor
        in: query
        schema:
          type: string
      - name: cursor
        in: query
        schema:
          type: string
        description: The next of the page before.
      - name: limit
        in: query
        schema:
          type: integer
          minimum: 1
        description: "The most items on a page: 50 by default, and never more than\
          \ 200."
      - description: "The id of a client, key, provider, issuer or receiver."
        name: target
        in: query
        schema:
          type: string
      - description: The id or address of the account that it was done to.
        name: user
        in: query
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/AuditEntryList"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken:
        - admin
      - accessCookie:
        - admin
  /admin/clients:
    get:
      summary: "List clients, ordered by id"
      operationId: listClients
      tags:
      - Clients
      parameters:
      - name: cursor
        in: query
        schema:
          type: string
        description: The next of the page before.
      - name: limit
        in: query
        schema:
          type: integer
          minimum: 1
        description: "The most items on a page: 50 by default, and never more than\
          \ 200."
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ClientList"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken:
        - admin
      - accessCookie:
        - admin
    post:
      summary: Register a service or an app
      operationId: createClient
      tags:
      - Clients
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ClientRequest"
            example:
              id: reports
              roles:
              - reader
              scopes:
              - orders:read
      responses:
        "201":
          description: The new client.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Client"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "409":
          description: client_exists
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken:
        - admin
      - accessCookie:
        - admin
  /admin/clients/{id}:
    patch:
      summary: Replace members of a client
      description: "Disabling it, or taking a right away, revokes its tokens."
      operationId: updateClient
      tags:
      - Clients
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: wait
        in: query
        description: "With enforced, the answer waits until no instance accepts the\
          \ tokens."
        schema:
          type: string
          enum:
          - published
          - enforced
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ClientRequest"
            example:
              id: reports
              roles:
              - reader
              scopes:
              - orders:read
      responses:
        "200":
          description: "Done, and Kafka has whatever was revoked."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/EditedClient"
        "202":
          description: "Done, but only Redis has the revocation yet. It is delivered\
            \ when Kafka is back."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/EditedClient"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "409":
          description: "conflict: someone else is changing the client"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken:
        - admin
      - accessCookie:
        - admin
    get:
      summary: Show a client and its keys
      operationId: getClient
      tags:
      - Clients
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ClientWithKeys"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken:
        - admin
      - accessCookie:
        - admin
    delete:
      summary: "Delete a client, and revoke its keys and tokens"
      operationId: deleteClient
      tags:
      - Clients
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: wait
        in: query
        description: "With enforced, the answer waits until no instance accepts the\
          \ tokens."
        schema:
          type: string
          enum:
          - published
          - enforced
      responses:
        "200":
          description: "Done, and Kafka has whatever was revoked."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
        "202":
          description: "Done, but only Redis has the revocation yet. It is delivered\
            \ when Kafka is back."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken:
        - admin
      - accessCookie:
        - admin
  /admin/clients/{id}/keys:
    get:
      summary: List a client's keys
      operationId: listClientKeys
      tags:
      - Clients
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ClientKeyList"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken:
        - admin
      - accessCookie:
        - admin
    post:
      summary: Add a key to a client
      operationId: addClientKey
      tags:
      - Clients
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      requestBody:
        required: false
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ClientKeyRequest"
            example:
              name: production
              expires_in: 7776000
      responses:
        "201":
          description: The new key.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NewClientKey"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "409":
          description: too_many_keys
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken:
        - admin
      - accessCookie:
        - admin
  /admin/clients/{id}/keys/{key}:
    delete:
      summary: Delete a key and revoke its tokens
      operationId: deleteClientKey
      tags:
      - Clients
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: key
        in: path
        required: true
        schema:
          type: string
      - name: wait
        in: query
        description: "With enforced, the answer waits until no instance accepts the\
          \ tokens."
        schema:
          type: string
          enum:
          - published
          - enforced
      responses:
        "200":
          description: "Done, and Kafka has whatever was revoked."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
        "202":
          description: "Done, but only Redis has the revocation yet. It is delivered\
            \ when Kafka is back."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken:
        - admin
      - accessCookie:
        - admin
  /admin/identity-providers:
    get:
      summary: List the identity providers
      operationId: listProviders
      tags:
      - Identity providers
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ProviderList"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken:
        - admin
      - accessCookie:
        - admin
    post:
      summary: Register an OpenID Connect or SAML provider
      operationId: createProvider
      tags:
      - Identity providers
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ProviderRequest"
            example:
              id: corp
              type: oidc
              issuer: https://login.example.org
              client_id: rescind
              client_secret: from the provider
      responses:
        "201":
          description: The new provider.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Provider"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "409":
          description: "conflict: the id or SAML issuer is taken, or there are too\
            \ many providers"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken:
        - admin
      - accessCookie:
        - admin
  /admin/identity-providers/{id}:
    patch:
      summary: Replace members of an identity provider
      description: Letting fewer people in ends the provider's sessions.
      operationId: updateProvider
      tags:
      - Identity providers
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: wait
        in: query
        description: "With enforced, the answer waits until no instance accepts the\
          \ tokens."
        schema:
          type: string
          enum:
          - published
          - enforced
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ProviderRequest"
            example:
              id: corp
              type: oidc
              issuer: https://login.example.org
              client_id: rescind
              client_secret: from the provider
      responses:
        "200":
          description: "Done, and Kafka has whatever was revoked."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/EditedProvider"
        "202":
          description: "Done, but only Redis has the revocation yet. It is delivered\
            \ when Kafka is back."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/EditedProvider"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "409":
          description: "conflict: someone else is changing the provider"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken:
        - admin
      - accessCookie:
        - admin
    get:
      summary: Show an identity provider
      operationId: getProvider
      tags:
      - Identity providers
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Provider"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken:
        - admin
      - accessCookie:
        - admin
    delete:
      summary: Delete a provider and end the sessions that began through it
      operationId: deleteProvider
      tags:
      - Identity providers
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: wait
        in: query
        description: "With enforced, the answer waits until no instance accepts the\
          \ tokens."
        schema:
          type: string
          enum:
          - published
          - enforced
      responses:
        "200":
          description: "Done, and Kafka has whatever was revoked."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
        "202":
          description: "Done, but only Redis has the revocation yet. It is delivered\
            \ when Kafka is back."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken:
        - admin
      - accessCookie:
        - admin
  /admin/instances:
    get:
      summary: List the instances that follow the log
      operationId: listInstances
      tags:
      - Instances
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/InstanceList"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken:
        - admin
      - accessCookie:
        - admin
  /admin/instances/{service}/{id}:
    delete:
      summary: Sign off an instance that is gone
      description: "Do it only when the process has ended: enforced no longer waits\
        \ for it."
      operationId: signOffInstance
      tags:
      - Instances
      parameters:
      - name: service
        in: path
        required: true
        schema:
          type: string
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "204":
          description: OK
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken:
        - admin
      - accessCookie:
        - admin
  /admin/issuers:
    get:
      summary: List the other issuers
      operationId: listIssuers
      tags:
      - Other issuers
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/IssuerList"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken:
        - admin
      - accessCookie:
        - admin
    post:
      summary: Register an issuer whose tokens Rescind is to revoke
      operationId: createIssuer
      tags:
      - Other issuers
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/IssuerRequest"
            example:
              id: corp
              issuer: https://login.example.org/realms/corp
              preset: keycloak
              audience: account
              max_token_lifetime: 300
      responses:
        "201":
          description: The new issuer.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Issuer"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "409":
          description: "conflict: the id or the URL is taken, or there are too many\
            \ issuers"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken:
        - admin
      - accessCookie:
        - admin
  /admin/issuers/{id}:
    patch:
      summary: Replace members of another issuer
      description: Changing how a token's ids or its time are read revokes all that
        the issuer has issued so far.
      operationId: updateIssuer
      tags:
      - Other issuers
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: wait
        in: query
        description: "With enforced, the answer waits until no instance accepts the\
          \ tokens."
        schema:
          type: string
          enum:
          - published
          - enforced
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/IssuerRequest"
            example:
              id: corp
              issuer: https://login.example.org/realms/corp
              preset: keycloak
              audience: account
              max_token_lifetime: 300
      responses:
        "200":
          description: "Done, and Kafka has whatever was revoked."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/EditedIssuer"
        "202":
          description: "Done, but only Redis has the revocation yet. It is delivered\
            \ when Kafka is back."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/EditedIssuer"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "409":
          description: "conflict: someone else is changing the issuer"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken:
        - admin
      - accessCookie:
        - admin
    get:
      summary: Show another issuer
      operationId: getIssuer
      tags:
      - Other issuers
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Issuer"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken:
        - admin
      - accessCookie:
        - admin
    delete:
      summary: "Delete an issuer, and revoke its tokens and all that was exchanged\
        \ for them"
      operationId: deleteIssuer
      tags:
      - Other issuers
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: wait
        in: query
        description: "With enforced, the answer waits until no instance accepts the\
          \ tokens."
        schema:
          type: string
          enum:
          - published
          - enforced
      responses:
        "200":
          description: "Done, and Kafka has whatever was revoked."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
        "202":
          description: "Done, but only Redis has the revocation yet. It is delivered\
            \ when Kafka is back."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "409":
          description: "conflict: someone else is changing the issuer"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken:
        - admin
      - accessCookie:
        - admin
  /admin/receivers:
    get:
      summary: List the receivers of security events
      operationId: listReceivers
      tags:
      - Receivers
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ReceiverList"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken:
        - admin
      - accessCookie:
        - admin
    post:
      summary: Register a receiver of security events
      operationId: createReceiver
      tags:
      - Receivers
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ReceiverRequest"
            example:
              id: siem
              url: https://siem.example.org/events
      responses:
        "201":
          description: The new receiver.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Receiver"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "409":
          description: "conflict: the id is taken, or there are too many receivers"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken:
        - admin
      - accessCookie:
        - admin
  /admin/receivers/{id}:
    delete:
      summary: Delete a receiver and what is queued for it
      operationId: deleteReceiver
      tags:
      - Receivers
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "204":
          description: OK
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken:
        - admin
      - accessCookie:
        - admin
  /admin/signing-keys:
    post:
      summary: Make a new key and sign with it from now on
      operationId: rotateSigningKey
      tags:
      - Signing keys
      requestBody:
        required: false
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/KeyRotation"
            example:
              algorithm: ES256
      responses:
        "201":
          description: The new key.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SigningKey"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken:
        - admin
      - accessCookie:
        - admin
    get:
      summary: "List the signing keys, newest first"
      operationId: listSigningKeys
      tags:
      - Signing keys
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SigningKeyList"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken:
        - admin
      - accessCookie:
        - admin
  /admin/signing-keys/{kid}:
    delete:
      summary: Revoke a key and every token that it signed
      operationId: revokeSigningKey
      tags:
      - Signing keys
      parameters:
      - name: kid
        in: path
        required: true
        schema:
          type: string
      - name: wait
        in: query
        description: "With enforced, the answer waits until no instance accepts the\
          \ tokens."
        schema:
          type: string
          enum:
          - published
          - enforced
      responses:
        "200":
          description: "Done, and Kafka has whatever was revoked."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
        "202":
          description: "Done, but only Redis has the revocation yet. It is delivered\
            \ when Kafka is back."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken:
        - admin
      - accessCookie:
        - admin
  /admin/users:
    get:
      summary: "List accounts, ordered by address"
      operationId: listUsers
      tags:
      - Users
      parameters:
      - name: cursor
        in: query
        schema:
          type: string
        description: The next of the page before.
      - description: The beginning of the address.
        name: email
        in: query
        schema:
          type: string
      - name: limit
        in: query
        schema:
          type: integer
          minimum: 1
        description: "The most items on a page: 50 by default, and never more than\
          \ 200."
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/UserList"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken:
        - admin
      - accessCookie:
        - admin
    post:
      summary: Create an account
      operationId: createUser
      tags:
      - Users
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/UserRequest"
            example:
              email: ops@example.org
              roles:
              - user
              - support
              claims:
                plan: gold
      responses:
        "201":
          description: The new account.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/User"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "409":
          description: email_taken
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken:
        - admin
      - accessCookie:
        - admin
  /admin/users/{id}:
    patch:
      summary: Replace members of an account
      description: "Disabling, a new password or a removed role ends the user's sessions."
      operationId: updateUser
      tags:
      - Users
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: wait
        in: query
        description: "With enforced, the answer waits until no instance accepts the\
          \ tokens."
        schema:
          type: string
          enum:
          - published
          - enforced
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/UserRequest"
            example:
              email: ops@example.org
              roles:
              - user
              - support
              claims:
                plan: gold
      responses:
        "200":
          description: "Done, and Kafka has whatever was revoked."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/EditedUser"
        "202":
          description: "Done, but only Redis has the revocation yet. It is delivered\
            \ when Kafka is back."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/EditedUser"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken:
        - admin
      - accessCookie:
        - admin
    get:
      summary: Show an account
      operationId: getUser
      tags:
      - Users
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/User"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken:
        - admin
      - accessCookie:
        - admin
    delete:
      summary: Delete an account and end its sessions
      operationId: deleteUser
      tags:
      - Users
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: wait
        in: query
        description: "With enforced, the answer waits until no instance accepts the\
          \ tokens."
        schema:
          type: string
          enum:
          - published
          - enforced
      responses:
        "200":
          description: "Done, and Kafka has whatever was revoked."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
        "202":
          description: "Done, but only Redis has the revocation yet. It is delivered\
            \ when Kafka is back."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken:
        - admin
      - accessCookie:
        - admin
  /admin/users/{id}/logout:
    post:
      summary: End every session of a user
      operationId: logOutUser
      tags:
      - Users
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: wait
        in: query
        description: "With enforced, the answer waits until no instance accepts the\
          \ tokens."
        schema:
          type: string
          enum:
          - published
          - enforced
      responses:
        "200":
          description: "Done, and Kafka has whatever was revoked."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
        "202":
          description: "Done, but only Redis has the revocation yet. It is delivered\
            \ when Kafka is back."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken:
        - admin
      - accessCookie:
        - admin
  /admin/users/{id}/sessions:
    get:
      summary: "List a user's sessions, newest first"
      operationId: listUserSessions
      tags:
      - Users
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SessionList"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken:
        - admin
      - accessCookie:
        - admin
  /admin/users/{id}/sessions/{session}:
    delete:
      summary: End one of a user's sessions
      operationId: endUserSession
      tags:
      - Users
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: session
        in: path
        required: true
        schema:
          type: string
      - name: wait
        in: query
        description: "With enforced, the answer waits until no instance accepts the\
          \ tokens."
        schema:
          type: string
          enum:
          - published
          - enforced
      responses:
        "200":
          description: "Done, and Kafka has whatever was revoked."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
        "202":
          description: "Done, but only Redis has the revocation yet. It is delivered\
            \ when Kafka is back."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken:
        - admin
      - accessCookie:
        - admin
  /admin/users/{id}/totp:
    delete:
      summary: "Remove a user's second factor, and end their sessions"
      operationId: resetUserTotp
      tags:
      - Users
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: wait
        in: query
        description: "With enforced, the answer waits until no instance accepts the\
          \ tokens."
        schema:
          type: string
          enum:
          - published
          - enforced
      responses:
        "200":
          description: "Done, and Kafka has whatever was revoked."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
        "202":
          description: "Done, but only Redis has the revocation yet. It is delivered\
            \ when Kafka is back."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken:
        - admin
      - accessCookie:
        - admin
  /email/verify:
    post:
      summary: Verify an address with a mailed token
      operationId: verifyEmail
      tags:
      - Account
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/EmailVerification"
            example:
              token: from the link
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/VerifiedEmail"
        "400":
          description: invalid_token or invalid_request
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: "mail_disabled: no mail server is set"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - {}
  /feed:
    post:
      summary: "Wait for revocations, and renew a lease"
      operationId: followFeed
      tags:
      - Feed
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/FeedRequest"
            example:
              service: orders
              instance: 6f1d2c
              cursor: "from a snapshot, or the last answer"
              lease_ms: 30000
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/FeedAnswer"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          description: invalid_client
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: "forbidden: the client lacks the scope rescind:feed"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: "cursor_lost: load a snapshot"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "410":
          description: instance_signed_off
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: too_many_instances
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - clientBasic: []
  /feed/instances/{service}/{instance}:
    delete:
      summary: Sign off an instance that has stopped serving
      operationId: leaveFeed
      tags:
      - Feed
      parameters:
      - name: service
        in: path
        required: true
        schema:
          type: string
      - name: instance
        in: path
        required: true
        schema:
          type: string
      responses:
        "204":
          description: OK
        "400":
          description: invalid_request
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: invalid_client
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: "forbidden: the client lacks the scope rescind:feed"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          $ref: "#/components/responses/NotFound"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - clientBasic: []
  /feed/revocations:
    post:
      summary: Revoke a token that its holder has given up to this service
      operationId: revokeHeldToken
      tags:
      - Feed
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/HeldToken"
            example:
              token: eyJhbGciOiJSUzI1NiJ9.e30.c2ln
      responses:
        "204":
          description: OK
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          description: invalid_client
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: "forbidden: the client lacks the scope rescind:feed"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - clientBasic: []
  /feed/snapshot:
    get:
      summary: Download every live revocation
      description: The header Rescind-Snapshot has its signature. The answer is 503
        snapshot_pending while one is being made.
      operationId: getSnapshot
      tags:
      - Feed
      parameters:
      - description: "false if the caller goes on in Kafka, and so can take an older\
          \ snapshot."
        name: follow
        in: query
        schema:
          type: string
      - description: "Up to 128 letters, digits and ._~-, which the signature names."
        name: nonce
        in: query
        schema:
          type: string
      responses:
        "200":
          description: OK
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          description: invalid_client
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: "forbidden: the client lacks the scope rescind:feed"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - clientBasic: []
  /issuers/{id}/events:
    post:
      summary: Take a security event token that another issuer pushes
      operationId: receiveIssuerEvent
      tags:
      - Other issuers
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "202":
          description: "The event is stored, or asks for nothing."
        "400":
          description: The token is refused.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/EventError"
        "404":
          $ref: "#/components/responses/NotFound"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      requestBody:
        required: true
        content:
          application/secevent+jwt:
            schema:
              type: string
            example: a JWT that the issuer signed
      security:
      - {}
  /issuers/{id}/heartbeat:
    post:
      summary: Say that every revocation at the issuer up to now has been delivered
      operationId: sendIssuerHeartbeat
      tags:
      - Other issuers
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        "204":
          description: OK
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          description: "forbidden: the caller is neither an admin nor a client with\
            \ the scope revoke:<id>"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          $ref: "#/components/responses/NotFound"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken: []
      - accessCookie: []
  /issuers/{id}/logout:
    post:
      summary: Take another issuer's back-channel logout
      operationId: logOutByIssuer
      tags:
      - Other issuers
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              examples:
              - logout_token: a JWT that the issuer signed
              required:
              - logout_token
              properties:
                logout_token:
                  type: string
            example:
              logout_token: a JWT that the issuer signed
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
        "400":
          $ref: "#/components/responses/OAuthBadRequest"
        "404":
          $ref: "#/components/responses/OAuthNotFound"
        "503":
          $ref: "#/components/responses/OAuthUnavailable"
        default:
          $ref: "#/components/responses/OAuthOtherError"
      security:
      - {}
  /issuers/{id}/revocations:
    post:
      summary: Revoke another issuer's tokens
      description: "It does not end the session at that issuer, which can go on issuing\
        \ new tokens."
      operationId: revokeAtIssuer
      tags:
      - Other issuers
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: wait
        in: query
        description: "With enforced, the answer waits until no instance accepts the\
          \ tokens."
        schema:
          type: string
          enum:
          - published
          - enforced
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/IssuerRevocation"
            example:
              user: auth0|5f7c8ec7c33c6c004bbafe82
      responses:
        "200":
          description: "Done, and Kafka has whatever was revoked."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
        "202":
          description: "Done, but only Redis has the revocation yet. It is delivered\
            \ when Kafka is back."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          description: "forbidden: the caller is neither an admin nor a client with\
            \ the scope revoke:<id>"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          $ref: "#/components/responses/NotFound"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken: []
      - accessCookie: []
  /login:
    post:
      summary: "Log in with a password, or as a service with an API key"
      operationId: logIn
      tags:
      - Sessions
      requestBody:
        required: false
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/LoginRequest"
            example:
              email: me@example.org
              password: correct horse battery
              device: Work laptop
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LoginResponse"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          description: "invalid_credentials, otp_required, invalid_otp or invalid_api_key"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: foreign_origin
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: too_many_attempts
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - {}
      - apiKey: []
  /logout:
    post:
      summary: End the caller's session
      description: "For a service, revokes the one token."
      operationId: logOut
      tags:
      - Sessions
      requestBody:
        required: false
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/LogoutRequest"
            example:
              refresh_token: the refresh_token of the session
      responses:
        "200":
          description: "Done, and Kafka has whatever was revoked."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
        "202":
          description: "Done, but only Redis has the revocation yet. It is delivered\
            \ when Kafka is back."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          description: Neither an access token nor a refresh token names a session.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: "foreign_origin, or forbidden for a third party"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: too_many_attempts
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken: []
      - accessCookie: []
      - refreshCookie: []
      - {}
      parameters:
      - name: wait
        in: query
        description: "With enforced, the answer waits until no instance accepts the\
          \ tokens."
        schema:
          type: string
          enum:
          - published
          - enforced
  /logout/everywhere:
    post:
      summary: End every session of the caller
      operationId: logOutEverywhere
      tags:
      - Sessions
      parameters:
      - description: The value current spares the session of this call.
        name: keep
        in: query
        schema:
          type: string
      - name: wait
        in: query
        description: "With enforced, the answer waits until no instance accepts the\
          \ tokens."
        schema:
          type: string
          enum:
          - published
          - enforced
      responses:
        "200":
          description: "Done, and Kafka has whatever was revoked."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
        "202":
          description: "Done, but only Redis has the revocation yet. It is delivered\
            \ when Kafka is back."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken: []
      - accessCookie: []
  /me:
    get:
      summary: Show the caller's account
      operationId: getAccount
      tags:
      - Account
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/User"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken: []
      - accessCookie: []
    delete:
      summary: Delete the caller's account and end its sessions
      operationId: deleteAccount
      tags:
      - Account
      requestBody:
        required: false
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/AccountDeletion"
            example:
              current_password: correct horse battery
      responses:
        "200":
          description: "Done, and Kafka has whatever was revoked."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
        "202":
          description: "Done, but only Redis has the revocation yet. It is delivered\
            \ when Kafka is back."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          description: "wrong_password, or forbidden for a service or a third party"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: too_many_attempts
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      parameters:
      - name: wait
        in: query
        description: "With enforced, the answer waits until no instance accepts the\
          \ tokens."
        schema:
          type: string
          enum:
          - published
          - enforced
      security:
      - accessToken: []
      - accessCookie: []
  /me/email/verification:
    post:
      summary: Mail the caller a link that verifies the address
      operationId: askForEmailVerification
      tags:
      - Account
      responses:
        "202":
          description: "It is queued, unless the address is verified or has had enough\
            \ mails."
        "400":
          description: "invalid_request: the account has no address"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          description: "mail_disabled, or forbidden for a service or a third party"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: too_many_attempts
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken: []
      - accessCookie: []
  /me/password:
    post:
      summary: Change the password and end the other sessions
      operationId: changePassword
      tags:
      - Account
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/PasswordChange"
            example:
              current_password: correct horse battery
              new_password: a staple as well
      responses:
        "200":
          description: "Done, and Kafka has whatever was revoked."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
        "202":
          description: "Done, but only Redis has the revocation yet. It is delivered\
            \ when Kafka is back."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          description: "wrong_password, or forbidden for a service or a third party"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: "conflict: the password was changed in the meantime"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: too_many_attempts
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      parameters:
      - name: wait
        in: query
        description: "With enforced, the answer waits until no instance accepts the\
          \ tokens."
        schema:
          type: string
          enum:
          - published
          - enforced
      security:
      - accessToken: []
      - accessCookie: []
  /me/totp:
    delete:
      summary: Remove the second factor
      operationId: removeTotp
      tags:
      - Account
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/CurrentPassword"
            example:
              current_password: correct horse battery
      responses:
        "204":
          description: OK
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          description: "wrong_password, or forbidden for a service or a third party"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: conflict
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: too_many_attempts
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken: []
      - accessCookie: []
    post:
      summary: Make a secret for an authenticator app
      operationId: beginTotp
      tags:
      - Account
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/CurrentPassword"
            example:
              current_password: correct horse battery
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Enrolment"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          description: "wrong_password, or forbidden for a service or a third party"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: totp_exists or conflict
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: too_many_attempts
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken: []
      - accessCookie: []
  /me/totp/confirm:
    post:
      summary: "Turn the second factor on, and end the other sessions"
      operationId: confirmTotp
      tags:
      - Account
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/FirstCode"
            example:
              otp: "123456"
      responses:
        "200":
          description: "Done, and Kafka has whatever was revoked."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/EditedRecovery"
        "202":
          description: "Done, but only Redis has the revocation yet. It is delivered\
            \ when Kafka is back."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/EditedRecovery"
        "400":
          description: invalid_otp or invalid_request
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "409":
          description: totp_not_begun or conflict
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: too_many_attempts
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      parameters:
      - name: wait
        in: query
        description: "With enforced, the answer waits until no instance accepts the\
          \ tokens."
        schema:
          type: string
          enum:
          - published
          - enforced
      security:
      - accessToken: []
      - accessCookie: []
  /oauth/global-token-revocation:
    post:
      summary: End every session of a user
      description: Needs a client's own token with the scope global_token_revocation.
      operationId: revokeGlobally
      tags:
      - OAuth
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/GlobalRevocationRequest"
            example:
              sub_id:
                format: email
                email: me@example.org
      responses:
        "204":
          description: OK
        "400":
          $ref: "#/components/responses/OAuthBadRequest"
        "401":
          $ref: "#/components/responses/OAuthUnauthorized"
        "403":
          $ref: "#/components/responses/OAuthForbidden"
        "404":
          description: "not_found: no account matches sub_id"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OAuthError"
        "503":
          $ref: "#/components/responses/OAuthUnavailable"
        default:
          $ref: "#/components/responses/OAuthOtherError"
      security:
      - accessToken: []
      - accessCookie: []
  /oauth/introspect:
    post:
      summary: Ask whether a token is active (RFC 7662)
      description: "The client must prove who it is, by HTTP Basic, in the body or\
        \ by mutual TLS."
      operationId: introspectToken
      tags:
      - OAuth
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              description: "No token_type_hint is needed, since the two kinds of token\
                \ look different."
              examples:
              - token: an access token or a refresh token
              required:
              - token
              properties:
                token:
                  type: string
                client_id:
                  type: string
                  description: "Names the client, unless HTTP Basic does."
                client_secret:
                  type: string
                  description: "A key of the client, in place of HTTP Basic."
                client_assertion_type:
                  type: string
                  description: urn:ietf:params:oauth:client-assertion-type:jwt-bearer
                client_assertion:
                  type: string
                  description: "A JWT signed with the client's private key, in place\
                    \ of a secret."
            example:
              token: an access token or a refresh token
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Introspection"
        "400":
          $ref: "#/components/responses/OAuthBadRequest"
        "401":
          description: invalid_client
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OAuthError"
        "503":
          $ref: "#/components/responses/OAuthUnavailable"
        default:
          $ref: "#/components/responses/OAuthOtherError"
      security:
      - clientBasic: []
      - {}
  /oauth/providers/{id}/logout:
    post:
      summary: Take a back-channel logout from an OpenID Connect provider
      operationId: logOutByProvider
      tags:
      - Identity providers
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              examples:
              - logout_token: a JWT that the provider signed
              required:
              - logout_token
              properties:
                logout_token:
                  type: string
            example:
              logout_token: a JWT that the provider signed
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
        "400":
          $ref: "#/components/responses/OAuthBadRequest"
        "404":
          $ref: "#/components/responses/OAuthNotFound"
        "503":
          $ref: "#/components/responses/OAuthUnavailable"
        default:
          $ref: "#/components/responses/OAuthOtherError"
      security:
      - {}
  /oauth/revoke:
    post:
      summary: Revoke an access token or a refresh token (RFC 7009)
      operationId: revokeToken
      tags:
      - OAuth
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              description: "No token_type_hint is needed, since the two kinds of token\
                \ look different."
              examples:
              - token: an access token or a refresh token
              required:
              - token
              properties:
                token:
                  type: string
                client_id:
                  type: string
                  description: "Names the client, unless HTTP Basic does."
                client_secret:
                  type: string
                  description: "A key of the client, in place of HTTP Basic."
                client_assertion_type:
                  type: string
                  description: urn:ietf:params:oauth:client-assertion-type:jwt-bearer
                client_assertion:
                  type: string
                  description: "A JWT signed with the client's private key, in place\
                    \ of a secret."
            example:
              token: an access token or a refresh token
      responses:
        "200":
          description: "The token is revoked, or was not valid."
        "400":
          $ref: "#/components/responses/OAuthBadRequest"
        "401":
          description: invalid_client
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OAuthError"
        "429":
          description: too_many_attempts
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OAuthError"
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
        "503":
          $ref: "#/components/responses/OAuthUnavailable"
        default:
          $ref: "#/components/responses/OAuthOtherError"
      security:
      - clientBasic: []
      - {}
  /oauth/token:
    post:
      summary: Get a token by any grant type
      operationId: issueToken
      tags:
      - OAuth
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              description: "Each grant type reads the members that name it, and ignores\
                \ the others."
              examples:
              - grant_type: client_credentials
                scope: orders:read
              required:
              - grant_type
              properties:
                grant_type:
                  type: string
                  description: One of grant_types_supported in the discovery document.
                client_id:
                  type: string
                  description: "Names the client, unless HTTP Basic does."
                client_secret:
                  type: string
                  description: "A key of the client, in place of HTTP Basic."
                client_assertion_type:
                  type: string
                  description: urn:ietf:params:oauth:client-assertion-type:jwt-bearer
                client_assertion:
                  type: string
                  description: "A JWT signed with the client's private key, in place\
                    \ of a secret."
                audience:
                  type: array
                  items:
                    type: string
                  description: "The services that the token is for; for a message\
                    \ context, its topic."
                resource:
                  type: array
                  items:
                    type: string
                  description: The same as audience.
                scope:
                  type: string
                  description: Space-separated. By default all that the client or
                    the grant has.
                code:
                  type: string
                  description: For authorization_code.
                code_verifier:
                  type: string
                  description: "For authorization_code: the PKCE verifier."
                redirect_uri:
                  type: string
                  description: "For authorization_code: that of the authorization\
                    \ request."
                refresh_token:
                  type: string
                  description: For refresh_token.
                username:
                  type: string
                  description: "For password: the user's address."
                password:
                  type: string
                  description: For password.
                subject_token:
                  type: string
                  description: "For token exchange: an access token or a message context."
                subject_token_type:
                  type: string
                  description: For token exchange.
                requested_token_type:
                  type: string
                  description: For token exchange. By default an access token.
                actor_token:
                  type: string
                  description: "Token exchange refuses it: the client that authenticates\
                    \ is the actor."
                public_key:
                  type: string
                  description: "For the exchange into a context: the JWK of the P-256\
                    \ key that will sign the records."
                roles:
                  type: string
                  description: "For token exchange: a space-separated subset of the\
                    \ subject token's roles."
                assertion:
                  type: string
                  description: For the SAML grants.
                recipients:
                  type: string
                  description: "For a service that was sent an assertion: the space-separated\
                    \ URLs by which it is known."
                otp:
                  type: string
                  description: "For password: a code or a recovery code, if the account\
                    \ has a second factor."
            example:
              grant_type: client_credentials
              scope: orders:read
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TokenResponse"
        "400":
          description: "invalid_request, invalid_grant, invalid_scope, invalid_target,\
            \ invalid_dpop_proof, unauthorized_client or unsupported_grant_type"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OAuthError"
        "401":
          description: invalid_client
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OAuthError"
        "429":
          description: too_many_attempts
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OAuthError"
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
        "503":
          $ref: "#/components/responses/OAuthUnavailable"
        default:
          $ref: "#/components/responses/OAuthOtherError"
      security:
      - clientBasic: []
      - {}
  /oauth/userinfo:
    post:
      summary: "Show who the token's user is, by POST"
      operationId: postUserInfo
      tags:
      - OAuth
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              description: "The token may come here, in place of the header (RFC 6750\
                \ section 2.2)."
              examples:
              - access_token: a JWT
              properties:
                access_token:
                  type: string
            example:
              access_token: a JWT
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/UserInfo"
        "400":
          $ref: "#/components/responses/OAuthBadRequest"
        "401":
          description: invalid_token
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OAuthError"
        "403":
          description: "insufficient_scope: the token is a service's, or lacks the\
            \ scope openid"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OAuthError"
        "503":
          $ref: "#/components/responses/OAuthUnavailable"
        default:
          $ref: "#/components/responses/OAuthOtherError"
      security:
      - accessToken: []
      - accessCookie: []
    get:
      summary: Show who the token's user is
      operationId: getUserInfo
      tags:
      - OAuth
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/UserInfo"
        "401":
          description: invalid_token
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OAuthError"
        "403":
          description: "insufficient_scope: the token is a service's, or lacks the\
            \ scope openid"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OAuthError"
        "503":
          $ref: "#/components/responses/OAuthUnavailable"
        default:
          $ref: "#/components/responses/OAuthOtherError"
      security:
      - accessToken: []
      - accessCookie: []
  /password/forgot:
    post:
      summary: Mail a link that resets the password
      operationId: askForPasswordReset
      tags:
      - Account
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ForgottenPassword"
            example:
              email: me@example.org
      responses:
        "202":
          description: "The same for any address, with or without an account."
        "400":
          $ref: "#/components/responses/BadRequest"
        "403":
          description: "mail_disabled: no mail server is set"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: too_many_attempts
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - {}
  /password/reset:
    post:
      summary: "Set a password with a mailed token, and end every session"
      operationId: resetPassword
      tags:
      - Account
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/PasswordReset"
            example:
              token: from the link
              new_password: a staple as well
      responses:
        "200":
          description: "Done, and Kafka has whatever was revoked."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
        "202":
          description: "Done, but only Redis has the revocation yet. It is delivered\
            \ when Kafka is back."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
        "400":
          description: "invalid_token, invalid_password or invalid_request"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: "mail_disabled: no mail server is set"
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      parameters:
      - name: wait
        in: query
        description: "With enforced, the answer waits until no instance accepts the\
          \ tokens."
        schema:
          type: string
          enum:
          - published
          - enforced
      security:
      - {}
  /refresh:
    post:
      summary: Trade a refresh token for new tokens
      description: The refresh token is spent. Using it again after the grace period
        ends the session.
      operationId: refresh
      tags:
      - Sessions
      requestBody:
        required: false
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/RefreshRequest"
            example:
              refresh_token: the refresh_token of the last answer
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LoginResponse"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          description: refresh_token_missing or invalid_refresh_token
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: foreign_origin
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - {}
      - refreshCookie: []
  /sessions:
    get:
      summary: "List the caller's sessions, newest first"
      operationId: listSessions
      tags:
      - Sessions
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SessionList"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken: []
      - accessCookie: []
  /sessions/{id}:
    delete:
      summary: End one of the caller's sessions
      operationId: endSession
      tags:
      - Sessions
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: wait
        in: query
        description: "With enforced, the answer waits until no instance accepts the\
          \ tokens."
        schema:
          type: string
          enum:
          - published
          - enforced
      responses:
        "200":
          description: "Done, and Kafka has whatever was revoked."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
        "202":
          description: "Done, but only Redis has the revocation yet. It is delivered\
            \ when Kafka is back."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorized"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - accessToken: []
      - accessCookie: []
  /signup:
    post:
      summary: Create an account with the role user
      operationId: signUp
      tags:
      - Account
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/SignupRequest"
            example:
              email: me@example.org
              password: correct horse battery
      responses:
        "201":
          description: The new account.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NewAccount"
        "400":
          $ref: "#/components/responses/BadRequest"
        "403":
          description: signup_disabled
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: email_taken
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: too_many_attempts
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
          headers:
            Retry-After:
              description: Seconds.
              schema:
                type: integer
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
      security:
      - {}
components:
  securitySchemes:
    accessToken:
      type: http
      scheme: bearer
      bearerFormat: JWT
      description: An access token. A name in a route's list is a role that the token
        must have.
    accessCookie:
      type: apiKey
      in: cookie
      name: rescind_access
      description: The access token of a login into cookies.
    refreshCookie:
      type: apiKey
      in: cookie
      name: rescind_refresh
      description: The refresh token of a login into cookies.
    apiKey:
      type: apiKey
      in: header
      name: X-API-Key
      description: A secret key of a client.
    clientBasic:
      type: http
      scheme: basic
      description: "A client's id and secret key. A client may prove itself in the\
        \ body, or by mutual TLS, instead."
  schemas:
    AccountDeletion:
      type: object
      examples:
      - current_password: correct horse battery
      properties:
        current_password:
          type:
          - string
          - "null"
          description: Checked if it is sent.
    AssertionFacts:
      type: object
      required:
      - issuer
      - name
      - attributes
      properties:
        issuer:
          type: string
        name:
          type: string
        attributes:
          type: object
          additionalProperties:
            type: array
            items:
              type: string
    AuditEntry:
      type: object
      description: "One change, or the revocations that one change made for one user\
        \ or client."
      required:
      - id
      - time
      - action
      - actor
      - actor_type
      properties:
        id:
          type: string
          description: Also serves as a cursor.
        time:
          type: string
        action:
          type: string
          description: "Such as revoked, user.disabled or client.created."
        actor:
          type: string
          description: The id of whoever did it.
        actor_type:
          type: string
          enum:
          - user
          - client
          - provider
          - issuer
          - service
          - system
          - anonymous
        address:
          type: string
          description: The IP address of the call. Absent for work in the background.
        client_id:
          type: string
          description: The app through which a user acted.
        user:
          type: string
          description: The account that it was done to.
        target:
          type: string
          description: "Anything else that it was done to, such as a client or a key."
        subject:
          type: string
          description: "For revoked: the user at another issuer, which is the target."
        changes:
          type: array
          items:
            type: string
          description: The members that changed.
        roles:
          type: array
          items:
            type: string
          description: "The account's new roles, if they changed."
        reason:
          type: string
          description: "For revoked: why."
        kind:
          type: string
          description: "For revoked: session, token, key or another kind of the log."
        count:
          type: integer
          format: int64
          description: "For revoked: how many ids, those of sessions that had expired\
            \ included."
        ids:
          type: array
          items:
            type: string
          description: "The first five of those, or the id of a client's key."
    AuditEntryList:
      type: object
      required:
      - items
      - next
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/AuditEntry"
        next:
          type:
          - string
          - "null"
          description: Pass it as cursor for the next page. Null on the last one.
    Client:
      type: object
      description: A service or an app. ClientRequest explains the members.
      required:
      - id
      - name
      - roles
      - scopes
      - grants
      - audiences
      - produces
      - consumes
      - redirect_uris
      - post_logout_redirect_uris
      - backchannel_logout_uri
      - first_party
      - disabled
      - created_at
      properties:
        id:
          type: string
        name:
          type: string
        roles:
          type: array
          items:
            type: string
        scopes:
          type: array
          items:
            type: string
        grants:
          type: array
          items:
            type: string
        audiences:
          type: array
          items:
            type: string
        produces:
          type: array
          items:
            type: string
        consumes:
          type: array
          items:
            type: string
        redirect_uris:
          type: array
          items:
            type: string
        post_logout_redirect_uris:
          type: array
          items:
            type: string
        backchannel_logout_uri:
          type: string
        first_party:
          type: boolean
        identity_only:
          type: boolean
        serves:
          type: array
          items:
            type: string
        require_pkce:
          type: boolean
        dpop:
          type: string
        disabled:
          type: boolean
        created_at:
          type: string
          format: date-time
        public:
          type: boolean
    ClientKey:
      type: object
      required:
      - id
      - type
      - name
      - created_at
      - expires_at
      - last_used_at
      properties:
        id:
          type: string
        type:
          type: string
          description: "secret, or the member of the request that registered it, such\
            \ as public_key."
        name:
          type: string
        created_at:
          type: string
          format: date-time
        expires_at:
          type:
          - string
          - "null"
          format: date-time
        last_used_at:
          type:
          - string
          - "null"
          format: date-time
    ClientKeyList:
      type: object
      required:
      - items
      - next
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/ClientKey"
        next:
          type:
          - string
          - "null"
          description: Pass it as cursor for the next page. Null on the last one.
    ClientKeyRequest:
      type: object
      description: "At most one of public_key, certificate, subject_dn, san_dns and\
        \ san_uri. With none, a secret is made."
      examples:
      - name: production
        expires_in: 7776000
      properties:
        name:
          type:
          - string
          - "null"
        expires_at:
          description: "An RFC 3339 time, or Unix seconds."
          type:
          - string
          - "null"
        expires_in:
          description: "Seconds from now, in place of expires_at."
          type:
          - integer
          - "null"
        public_key:
          description: "For private_key_jwt: a JWK object, or PEM text."
        certificate:
          type:
          - string
          - "null"
          description: "For mutual TLS: this very certificate, as PEM."
        subject_dn:
          type:
          - string
          - "null"
          description: "For mutual TLS: any certificate of a trusted authority with\
            \ this subject."
        san_dns:
          type:
          - string
          - "null"
          description: "As subject_dn, by a DNS name."
        san_uri:
          type:
          - string
          - "null"
          description: "As subject_dn, by a URI."
    ClientList:
      type: object
      required:
      - items
      - next
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/Client"
        next:
          type:
          - string
          - "null"
          description: Pass it as cursor for the next page. Null on the last one.
    ClientRequest:
      type: object
      description: "A client to create, or the members to replace in one."
      examples:
      - id: reports
        roles:
        - reader
        scopes:
        - orders:read
      properties:
        id:
          type:
          - string
          - "null"
          description: "Required to create a client, and fixed from then on."
        name:
          type:
          - string
          - "null"
          description: What users see. By default the id.
        grants:
          type:
          - array
          - "null"
          items:
            type: string
          description: The grant types that it may use. By default client_credentials.
        roles:
          type:
          - array
          - "null"
          items:
            type: string
          description: The roles of its own tokens.
        scopes:
          type:
          - array
          - "null"
          items:
            type: string
          description: "The scopes of its own tokens, and those that it may ask users\
            \ for."
        audiences:
          type:
          - array
          - "null"
          items:
            type: string
          description: The services for which it may get tokens.
        produces:
          type:
          - array
          - "null"
          items:
            type: string
          description: The topics for which it may get message contexts.
        consumes:
          type:
          - array
          - "null"
          items:
            type: string
          description: The topics whose contexts it may trade in.
        serves:
          type:
          - array
          - "null"
          items:
            type: string
          description: "If not empty, introspection shows it only tokens for these\
            \ audiences."
        redirect_uris:
          type:
          - array
          - "null"
          items:
            type: string
        post_logout_redirect_uris:
          type:
          - array
          - "null"
          items:
            type: string
        backchannel_logout_uri:
          type:
          - string
          - "null"
          description: Null or the empty string removes it.
        first_party:
          type:
          - boolean
          - "null"
          description: "Users are not asked for consent, and its tokens carry their\
            \ roles."
        identity_only:
          type:
          - boolean
          - "null"
          description: Its users' tokens open no service.
        public:
          type:
          - boolean
          - "null"
          description: "Whether it may name itself without a key. If unset, it may\
            \ until it gets its first key."
        require_pkce:
          type:
          - boolean
          - "null"
          description: Whether it must use PKCE though it has a key. A public client
            always must.
        dpop:
          type:
          - string
          - "null"
          description: "Whether its tokens are bound to a key (RFC 9449): off, which\
            \ is the default, optional or required."
        disabled:
          type:
          - boolean
          - "null"
    ClientWithKeys:
      type: object
      required:
      - id
      - name
      - roles
      - scopes
      - grants
      - audiences
      - produces
      - consumes
      - redirect_uris
      - post_logout_redirect_uris
      - backchannel_logout_uri
      - first_party
      - disabled
      - created_at
      - keys
      properties:
        id:
          type: string
        name:
          type: string
        roles:
          type: array
          items:
            type: string
        scopes:
          type: array
          items:
            type: string
        grants:
          type: array
          items:
            type: string
        audiences:
          type: array
          items:
            type: string
        produces:
          type: array
          items:
            type: string
        consumes:
          type: array
          items:
            type: string
        redirect_uris:
          type: array
          items:
            type: string
        post_logout_redirect_uris:
          type: array
          items:
            type: string
        backchannel_logout_uri:
          type: string
        first_party:
          type: boolean
        identity_only:
          type: boolean
        serves:
          type: array
          items:
            type: string
        require_pkce:
          type: boolean
        dpop:
          type: string
        disabled:
          type: boolean
        created_at:
          type: string
          format: date-time
        public:
          type: boolean
        keys:
          type: array
          items:
            $ref: "#/components/schemas/ClientKey"
    Confirmations:
      type: object
      required:
      - confirmed
      - pending
      properties:
        confirmed:
          type: integer
        pending:
          type: array
          items:
            type: string
    CurrentPassword:
      type: object
      examples:
      - current_password: correct horse battery
      required:
      - current_password
      properties:
        current_password:
          type: string
    EditedClient:
      type: object
      required:
      - id
      - name
      - roles
      - scopes
      - grants
      - audiences
      - produces
      - consumes
      - redirect_uris
      - post_logout_redirect_uris
      - backchannel_logout_uri
      - first_party
      - disabled
      - created_at
      properties:
        id:
          type: string
        name:
          type: string
        roles:
          type: array
          items:
            type: string
        scopes:
          type: array
          items:
            type: string
        grants:
          type: array
          items:
            type: string
        audiences:
          type: array
          items:
            type: string
        produces:
          type: array
          items:
            type: string
        consumes:
          type: array
          items:
            type: string
        redirect_uris:
          type: array
          items:
            type: string
        post_logout_redirect_uris:
          type: array
          items:
            type: string
        backchannel_logout_uri:
          type: string
        first_party:
          type: boolean
        identity_only:
          type: boolean
        serves:
          type: array
          items:
            type: string
        require_pkce:
          type: boolean
        dpop:
          type: string
        disabled:
          type: boolean
        created_at:
          type: string
          format: date-time
        public:
          type: boolean
        revocation:
          $ref: "#/components/schemas/Report"
          description: Only if the edit revoked something.
    EditedIssuer:
      type: object
      required:
      - id
      - issuer
      - audience
      - max_token_lifetime
      - claims
      - issued_at_offset
      - heartbeat_timeout
      - require_heartbeat
      - created_at
      - link
      properties:
        id:
          type: string
        issuer:
          type: string
        audience: {}
        max_token_lifetime:
          type: integer
          format: int64
        preset:
          type: string
        jwks_url:
          type: string
        claims:
          type: object
          additionalProperties: {}
        issued_at_offset:
          type: integer
          format: int64
        heartbeat_timeout:
          type: integer
          format: int64
        require_heartbeat:
          type: boolean
        signal_issuer:
          type: string
        signal_jwks_url:
          type: string
        signal_audience:
          type: string
        created_at:
          type: string
          format: date-time
        link:
          type: string
          description: Whether heartbeats arrive; none if none is expected.
          enum:
          - none
          - alive
          - silent
        last_heartbeat_at:
          type: string
          format: date-time
        revocation:
          $ref: "#/components/schemas/Report"
          description: Only if the edit revoked something.
    EditedProvider:
      type: object
      required:
      - id
      - type
      - name
      - created_at
      - issuer
      properties:
        id:
          type: string
        type:
          type: string
        name:
          type: string
        created_at:
          type: string
          format: date-time
        issuer:
          type: string
        required_claims:
          type: object
          additionalProperties: true
        client_id:
          type: string
        scope:
          type: string
        redirect_uri:
          type: string
          description: "OIDC: register it at the provider."
        backchannel_logout_uri:
          type: string
          description: "OIDC: where the provider can push its logouts."
        require_auth_time:
          type: boolean
        roles_claim:
          type: string
        audience:
          type: string
        certificate:
          type: string
        name_attribute:
          type: string
        email_attribute:
          type: string
        roles_attribute:
          type: string
        revocation:
          $ref: "#/components/schemas/Report"
          description: Only if the edit revoked something.
    EditedRecovery:
      type: object
      required:
      - recovery_codes
      properties:
        recovery_codes:
          type: array
          items:
            type: string
          description: Each stands in for a code once. They are not shown again.
        revocation:
          $ref: "#/components/schemas/Report"
          description: Only if the edit revoked something.
    EditedUser:
      type: object
      required:
      - id
      - email
      - email_verified
      - roles
      - claims
      - totp
      - disabled
      - created_at
      properties:
        id:
          type: string
        email:
          type: string
          description: Empty if an identity provider gave none.
        email_verified:
          type: boolean
        roles:
          type: array
          items:
            type: string
        claims:
          type: object
          additionalProperties: true
          description: Further claims of the access tokens.
        provider:
          type: string
          description: The identity provider that the account logs in through.
        name:
          type: string
          description: What that provider calls the user.
        totp:
          type: boolean
          description: Whether a login needs a second factor.
        disabled:
          type: boolean
        created_at:
          type: string
          format: date-time
        revocation:
          $ref: "#/components/schemas/Report"
          description: Only if the edit revoked something.
    EmailVerification:
      type: object
      examples:
      - token: from the link
      required:
      - token
      properties:
        token:
          type: string
    Enrolment:
      type: object
      description: For the authenticator app. It counts once a code has confirmed
        it.
      required:
      - secret
      - uri
      properties:
        secret:
          type: string
          description: In base32.
        uri:
          type: string
          description: "An otpauth URI, to be shown as a QR code."
    EventError:
      type: object
      description: RFC 8935 section 2.3.
      required:
      - err
      - description
      properties:
        err:
          type: string
        description:
          type: string
    FeedAnswer:
      type: object
      required:
      - entries
      - cursor
      - complete
      - lease_ms
      - age_ms
      properties:
        entries:
          type: array
          items:
            $ref: "#/components/schemas/Revocation"
        cursor:
          type: string
        complete:
          type: boolean
        ticket:
          type: string
        lease_ms:
          type: integer
          format: int64
        age_ms:
          type: integer
          format: int64
    FeedRequest:
      type: object
      examples:
      - service: orders
        instance: 6f1d2c
        cursor: "from a snapshot, or the last answer"
        lease_ms: 30000
      required:
      - service
      - instance
      - cursor
      - lease_ms
      properties:
        service:
          type: string
          description: "Up to 100 letters, digits, dots, _ and -."
        instance:
          type: string
          description: "The same, and new at each start."
        cursor:
          type: string
        confirmed:
          type:
          - string
          - "null"
          description: "The ticket of the last answer whose entries, and all before\
            \ them, are enforced."
        lease_ms:
          type: integer
          format: int64
          description: "At least 1,000. The answer may give less."
        wait_ms:
          type:
          - integer
          - "null"
          format: int64
          description: "How long to wait for news, from 0 to 30,000. By default 2,000."
    FirstCode:
      type: object
      examples:
      - otp: "123456"
      required:
      - otp
      properties:
        otp:
          type: string
    ForgottenPassword:
      type: object
      examples:
      - email: me@example.org
      required:
      - email
      properties:
        email:
          type: string
    GlobalRevocationRequest:
      type: object
      examples:
      - sub_id:
          format: email
          email: me@example.org
      required:
      - sub_id
      properties:
        sub_id:
          $ref: "#/components/schemas/SubjectIdentifier"
    HeldToken:
      type: object
      examples:
      - token: eyJhbGciOiJSUzI1NiJ9.e30.c2ln
      required:
      - token
      properties:
        token:
          type: string
          description: "An access token of Rescind's, or of a registered issuer."
    Instance:
      type: object
      description: A running service that follows the revocation log.
      required:
      - id
      - service
      - source
      - live
      - lag
      - last_heard_at
      - serves_while_stale
      properties:
        id:
          type: string
        service:
          type: string
        source:
          type: string
          description: By which paths it has reported.
          enum:
          - kafka
          - http
          - both
        live:
          type: boolean
          description: Whether its lease may still run.
        lag:
          type: integer
          format: int64
          description: How many records of the log it has yet to read; 0 if it reports
            only over HTTP.
        last_heard_at:
          type: string
          format: date-time
        serves_while_stale:
          type: boolean
    InstanceList:
      type: object
      required:
      - items
      - next
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/Instance"
        next:
          type:
          - string
          - "null"
          description: Pass it as cursor for the next page. Null on the last one.
    Introspection:
      type: object
      description: RFC 7662 section 2.2. An active access token is shown with all
        its claims.
      examples:
      - active: false
      required:
      - active
      properties:
        active:
          type: boolean
        sub:
          type: string
        client_id:
          type: string
        sid:
          type: string
          description: The session.
        exp:
          type: integer
          format: int64
        scope:
          type: string
        token_type:
          type: string
          description: Only for an access token.
      additionalProperties: true
    Issuer:
      type: object
      description: Another issuer. IssuerRequest explains most of the members.
      required:
      - id
      - issuer
      - audience
      - max_token_lifetime
      - claims
      - issued_at_offset
      - heartbeat_timeout
      - require_heartbeat
      - created_at
      - link
      properties:
        id:
          type: string
        issuer:
          type: string
        audience: {}
        max_token_lifetime:
          type: integer
          format: int64
        preset:
          type: string
        jwks_url:
          type: string
        claims:
          type: object
          additionalProperties: {}
        issued_at_offset:
          type: integer
          format: int64
        heartbeat_timeout:
          type: integer
          format: int64
        require_heartbeat:
          type: boolean
        signal_issuer:
          type: string
        signal_jwks_url:
          type: string
        signal_audience:
          type: string
        created_at:
          type: string
          format: date-time
        link:
          type: string
          description: Whether heartbeats arrive; none if none is expected.
          enum:
          - none
          - alive
          - silent
        last_heartbeat_at:
          type: string
          format: date-time
    IssuerList:
      type: object
      required:
      - items
      - next
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/Issuer"
        next:
          type:
          - string
          - "null"
          description: Pass it as cursor for the next page. Null on the last one.
    IssuerRequest:
      type: object
      description: "An issuer to register, or the members to replace in one. Null\
        \ gives a member its default."
      examples:
      - id: corp
        issuer: https://login.example.org/realms/corp
        preset: keycloak
        audience: account
        max_token_lifetime: 300
      properties:
        id:
          type:
          - string
          - "null"
          description: "Required to register an issuer, and fixed from then on."
        issuer:
          type:
          - string
          - "null"
          description: "Its tokens' iss. Required to register an issuer, and fixed\
            \ from then on."
        audience:
          description: "Required. One string or a list, of which a token's aud must\
            \ hold one."
        max_token_lifetime:
          type:
          - integer
          - "null"
          format: int64
          description: Required. In seconds; a token that lives longer is refused.
        preset:
          type:
          - string
          - "null"
          description: "keycloak, auth0, okta, entra or cognito."
        jwks_url:
          type:
          - string
          - "null"
          description: By default it is found by discovery.
        claims:
          type:
          - object
          - "null"
          additionalProperties: true
          description: "A path, or a list of paths, for any of token, session, user,\
            \ client and roles."
        issued_at_offset:
          type:
          - integer
          - "null"
          format: int64
          description: "The seconds by which the issuer dates iat back. By default\
            \ 300 for entra, and else 0."
        heartbeat_timeout:
          type:
          - integer
          - "null"
          format: int64
          description: For how many seconds a heartbeat counts. By default 30.
        require_heartbeat:
          type:
          - boolean
          - "null"
          description: "While no heartbeat counts, services answer this issuer's tokens\
            \ with 503."
        signal_issuer:
          type:
          - string
          - "null"
          description: "The iss of its logout tokens and security events, if that\
            \ is another."
        signal_jwks_url:
          type:
          - string
          - "null"
          description: The keys of signal_issuer. By default they are found by discovery.
        signal_audience:
          type:
          - string
          - "null"
          description: What the aud of its logout tokens and security events must
            hold. By default any will do.
    IssuerRevocation:
      type: object
      description: "One of token, session, session with client, user, client, or all."
      examples:
      - user: auth0|5f7c8ec7c33c6c004bbafe82
      properties:
        token:
          type:
          - string
          - "null"
          description: "The id of one token, such as its jti, or the token itself."
        session:
          type:
          - string
          - "null"
        user:
          type:
          - string
          - "null"
        client:
          type:
          - string
          - "null"
        all:
          type:
          - boolean
          - "null"
        at:
          type:
          - integer
          - "null"
          format: int64
          description: "When access ended, in seconds since 1970; by default now.\
            \ Later tokens are spared."
        reason:
          type:
          - string
          - "null"
          description: "Up to 64 lower-case letters, digits and _. By default issuer_revocation."
    KeyRotation:
      type: object
      examples:
      - algorithm: ES256
      properties:
        algorithm:
          type:
          - string
          - "null"
          description: RS256 or ES256. By default the one of the settings.
    KeySet:
      type: object
      description: "The public keys, as RFC 7517 section 5 has them."
      required:
      - keys
      - rescind_log
      properties:
        keys:
          type: array
          items:
            type: object
            additionalProperties: {}
        rescind_log:
          $ref: "#/components/schemas/LogStatement"
          description: "For the library: what a revocation log that is whole must\
            \ hold."
        rescind_issuers:
          type: array
          items: {}
          description: "For the library: the records of the issuers that it asked\
            \ for."
    LogStatement:
      type: object
      required:
      - log
      - offset
      - verified
      properties:
        log:
          type: string
        offset:
          type: integer
          format: int64
        start:
          type: integer
          format: int64
        verified:
          type: boolean
    LoginRequest:
      type: object
      description: Not read if X-API-Key is sent.
      examples:
      - email: me@example.org
        password: correct horse battery
        device: Work laptop
      required:
      - email
      - password
      properties:
        email:
          type: string
        password:
          type: string
        otp:
          type:
          - string
          - "null"
          description: "A code or a recovery code, if the account has a second factor."
        device:
          type:
          - string
          - "null"
          description: A name for the session. By default it comes from User-Agent.
        cookie:
          type:
          - boolean
          - "null"
          description: "Puts the tokens into HttpOnly cookies, and not into the answer."
    LoginResponse:
      type: object
      properties:
        access_token:
          type: string
          description: Absent if it went into a cookie.
        token_type:
          type: string
        expires_in:
          type: integer
          format: int64
          description: Seconds.
        scope:
          type: string
          description: Only for an API key whose client has scopes.
        refresh_token:
          type: string
          description: "Absent if it went into a cookie, and for an API key."
        session_id:
          type: string
          description: Absent for an API key.
      required:
      - token_type
      - expires_in
    LogoutRequest:
      type: object
      examples:
      - refresh_token: the refresh_token of the session
      properties:
        refresh_token:
          type:
          - string
          - "null"
          description: Stands in for an access token that has expired.
    NewAccount:
      type: object
      required:
      - id
      - email
      properties:
        id:
          type: string
        email:
          type: string
    NewClientKey:
      type: object
      required:
      - id
      - type
      - name
      - created_at
      - expires_at
      - last_used_at
      properties:
        id:
          type: string
        type:
          type: string
          description: "secret, or the member of the request that registered it, such\
            \ as public_key."
        name:
          type: string
        created_at:
          type: string
          format: date-time
        expires_at:
          type:
          - string
          - "null"
          format: date-time
        last_used_at:
          type:
          - string
          - "null"
          format: date-time
        key:
          type: string
          description: The secret of a key of that type. No later answer shows it.
    OAuthError:
      type: object
      description: An error in the form of RFC 6749 section 5.2.
      examples:
      - error: invalid_request
        error_description: grant_type is missing.
        code: invalid_request
      required:
      - error
      - error_description
      - code
      properties:
        error:
          type: string
        error_description:
          type: string
        code:
          type: string
          description: "The code that a problem document would have, which is often\
            \ more exact than error."
    PasswordChange:
      type: object
      examples:
      - current_password: correct horse battery
        new_password: a staple as well
      required:
      - current_password
      - new_password
      properties:
        current_password:
          type: string
        new_password:
          type: string
    PasswordReset:
      type: object
      examples:
      - token: from the link
        new_password: a staple as well
      required:
      - token
      - new_password
      properties:
        token:
          type: string
        new_password:
          type: string
    Problem:
      type: object
      description: An error in the form of RFC 9457.
      examples:
      - title: Bad Request
        status: 400
        code: invalid_request
        detail: password is missing.
      required:
      - title
      - status
      - code
      - detail
      properties:
        title:
          type: string
        status:
          type: integer
        code:
          type: string
          description: "Stable, for programs."
        detail:
          type: string
          description: "Names the cause, for people."
    Provider:
      type: object
      description: An identity provider. ProviderRequest explains most of the members.
      required:
      - id
      - type
      - name
      - created_at
      - issuer
      properties:
        id:
          type: string
        type:
          type: string
        name:
          type: string
        created_at:
          type: string
          format: date-time
        issuer:
          type: string
        required_claims:
          type: object
          additionalProperties: true
        client_id:
          type: string
        scope:
          type: string
        redirect_uri:
          type: string
          description: "OIDC: register it at the provider."
        backchannel_logout_uri:
          type: string
          description: "OIDC: where the provider can push its logouts."
        require_auth_time:
          type: boolean
        roles_claim:
          type: string
        audience:
          type: string
        certificate:
          type: string
        name_attribute:
          type: string
        email_attribute:
          type: string
        roles_attribute:
          type: string
    ProviderList:
      type: object
      required:
      - items
      - next
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/Provider"
        next:
          type:
          - string
          - "null"
          description: Pass it as cursor for the next page. Null on the last one.
    ProviderRequest:
      type: object
      description: "A provider to create, or the members to replace in one. A member\
        \ of the other type is a 400."
      examples:
      - id: corp
        type: oidc
        issuer: https://login.example.org
        client_id: rescind
        client_secret: from the provider
      properties:
        id:
          type:
          - string
          - "null"
          description: "Required to create a provider, and fixed from then on."
        type:
          type:
          - string
          - "null"
          description: "oidc or saml. Required to create a provider, and fixed from\
            \ then on."
        issuer:
          type:
          - string
          - "null"
          description: "Required unless SAML metadata names it, and fixed from then\
            \ on."
        name:
          type:
          - string
          - "null"
          description: What users see. By default the id.
        required_claims:
          description: "Who may log in: a value, or a list of allowed values, for\
            \ each claim. Null removes the rule."
          type:
          - object
          - "null"
        client_id:
          type:
          - string
          - "null"
          description: "OIDC: required to create a provider."
        client_secret:
          type:
          - string
          - "null"
          description: "OIDC: required to create a provider. It is stored encrypted\
            \ and never shown."
        scope:
          type:
          - string
          - "null"
          description: "OIDC: by default openid email profile."
        require_auth_time:
          type:
          - boolean
          - "null"
          description: "OIDC: a demanded login counts only if auth_time shows it."
        roles_claim:
          type:
          - string
          - "null"
          description: "OIDC: the name or path of the claim that holds the user's\
            \ roles. Null removes it."
        audience:
          type:
          - string
          - "null"
          description: "SAML: what assertions must name. By default this service's\
            \ issuer."
        name_attribute:
          type:
          - string
          - "null"
          description: "SAML: the attribute that names the user."
        email_attribute:
          type:
          - string
          - "null"
          description: "SAML: the attribute that holds the user's address."
        roles_attribute:
          type:
          - string
          - "null"
          description: "SAML: the attribute that holds the user's roles."
        certificate:
          type:
          - array
          - "null"
          items:
            type: string
          description: "SAML: signing certificates as PEM. Send this, keystore or\
            \ metadata."
        keystore:
          type:
          - string
          - "null"
          description: "SAML: a JKS or PKCS#12 file in base64."
        keystore_password:
          type:
          - string
          - "null"
        keystore_alias:
          type:
          - array
          - "null"
          items:
            type: string
          description: The entries of keystore that hold the certificates.
        metadata:
          type:
          - string
          - "null"
          description: "SAML: the provider's metadata as XML."
    Receiver:
      type: object
      description: Somewhere that security events are pushed to.
      required:
      - id
      - url
      - audience
      - events
      - created_at
      properties:
        id:
          type: string
        url:
          type: string
        audience:
          type: string
        events:
          type: array
          items:
            type: string
        created_at:
          type: string
          format: date-time
    ReceiverList:
      type: object
      required:
      - items
      - next
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/Receiver"
        next:
          type:
          - string
          - "null"
          description: Pass it as cursor for the next page. Null on the last one.
    ReceiverRequest:
      type: object
      examples:
      - id: siem
        url: https://siem.example.org/events
      properties:
        id:
          type:
          - string
          - "null"
          description: By default a random one.
        url:
          type: string
          description: "https, unless it is on loopback."
        audience:
          type:
          - string
          - "null"
          description: By default the URL.
        events:
          type:
          - array
          - "null"
          items:
            type: string
          description: The types of event to push. By default all.
        authorization:
          type:
          - string
          - "null"
          description: The Authorization header to send. It is stored encrypted and
            never shown.
      required:
      - url
    RefreshRequest:
      type: object
      examples:
      - refresh_token: the refresh_token of the last answer
      properties:
        refresh_token:
          type:
          - string
          - "null"
          description: "Without it the refresh cookie is used, and the answer goes\
            \ into cookies."
        cookie:
          type:
          - boolean
          - "null"
          description: "Puts the tokens into HttpOnly cookies, and not into the answer."
    Report:
      type: object
      description: How far a revocation has come.
      examples:
      - revoked: 2
        state: published
      required:
      - revoked
      - state
      properties:
        revoked:
          type: integer
          description: "How many live sessions, tokens or keys it ended."
        state:
          type: string
          description: Redis has it; Kafka has it too; or no instance accepts the
            tokens any more.
          enum:
          - recorded
          - published
          - enforced
        instances:
          $ref: "#/components/schemas/Confirmations"
          description: Only if the caller waited for them.
        complete:
          type: boolean
          description: "Only as false, if Redis has lost sessions that may have been\
            \ among those to end."
    Revocation:
      type: object
      required:
      - kind
      - id
      - subject
      - reason
      - voluntary
      - until
      properties:
        kind:
          type: string
        id:
          type: string
        subject:
          type:
          - string
          - "null"
        reason:
          type: string
        voluntary:
          type: boolean
        until:
          type: integer
          format: int64
    RevocationList:
      type: object
      required:
      - items
      - next
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/Revocation"
        next:
          type:
          - string
          - "null"
    ServerMetadata:
      type: object
      description: "RFC 8414 and OpenID Connect Discovery 1.0, which one document\
        \ satisfies."
      required:
      - issuer
      - jwks_uri
      - authorization_endpoint
      - end_session_endpoint
      - global_token_revocation_endpoint
      - introspection_endpoint
      - revocation_endpoint
      - token_endpoint
      - userinfo_endpoint
      - token_endpoint_auth_methods_supported
      - token_endpoint_auth_signing_alg_values_supported
      - revocation_endpoint_auth_methods_supported
      - revocation_endpoint_auth_signing_alg_values_supported
      - introspection_endpoint_auth_methods_supported
      - introspection_endpoint_auth_signing_alg_values_supported
      - global_token_revocation_endpoint_auth_methods_supported
      - grant_types_supported
      - response_types_supported
      - response_modes_supported
      - code_challenge_methods_supported
      - scopes_supported
      - claims_supported
      - subject_types_supported
      - id_token_signing_alg_values_supported
      - dpop_signing_alg_values_supported
      - prompt_values_supported
      - authorization_response_iss_parameter_supported
      - request_uri_parameter_supported
      - backchannel_logout_supported
      - backchannel_logout_session_supported
      properties:
        issuer:
          type: string
        jwks_uri:
          type: string
        authorization_endpoint:
          type: string
        end_session_endpoint:
          type: string
        global_token_revocation_endpoint:
          type: string
        introspection_endpoint:
          type: string
        revocation_endpoint:
          type: string
        token_endpoint:
          type: string
        userinfo_endpoint:
          type: string
        token_endpoint_auth_methods_supported:
          type: array
          items:
            type: string
        token_endpoint_auth_signing_alg_values_supported:
          type: array
          items:
            type: string
        revocation_endpoint_auth_methods_supported:
          type: array
          items:
            type: string
        revocation_endpoint_auth_signing_alg_values_supported:
          type: array
          items:
            type: string
        introspection_endpoint_auth_methods_supported:
          type: array
          items:
            type: string
        introspection_endpoint_auth_signing_alg_values_supported:
          type: array
          items:
            type: string
        global_token_revocation_endpoint_auth_methods_supported:
          type: array
          items:
            type: string
        grant_types_supported:
          type: array
          items:
            type: string
        response_types_supported:
          type: array
          items:
            type: string
        response_modes_supported:
          type: array
          items:
            type: string
        code_challenge_methods_supported:
          type: array
          items:
            type: string
        scopes_supported:
          type: array
          items:
            type: string
        claims_supported:
          type: array
          items:
            type: string
        subject_types_supported:
          type: array
          items:
            type: string
        id_token_signing_alg_values_supported:
          type: array
          items:
            type: string
        dpop_signing_alg_values_supported:
          type: array
          items:
            type: string
        prompt_values_supported:
          type: array
          items:
            type: string
        authorization_response_iss_parameter_supported:
          type: boolean
        request_uri_parameter_supported:
          type: boolean
        backchannel_logout_supported:
          type: boolean
        backchannel_logout_session_supported:
          type: boolean
    Session:
      type: object
      description: "A login, or a grant to an app."
      required:
      - id
      - device
      - address
      - client_id
      - created_at
      - last_used_at
      - expires_at
      - current
      properties:
        id:
          type: string
        device:
          type: string
        address:
          type: string
          description: The IP address that it was last used from.
        client_id:
          type: string
        created_at:
          type: string
          format: date-time
        last_used_at:
          type: string
          format: date-time
        expires_at:
          type: string
          format: date-time
        current:
          type: boolean
          description: Whether the caller's token belongs to it.
    SessionList:
      type: object
      required:
      - items
      - next
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/Session"
        next:
          type:
          - string
          - "null"
          description: Pass it as cursor for the next page. Null on the last one.
    SigningKey:
      type: object
      required:
      - kid
      - algorithm
      - active
      - created_at
      - published_until
      properties:
        kid:
          type: string
        algorithm:
          type: string
        active:
          type: boolean
          description: Whether it signs new tokens.
        created_at:
          type: string
          format: date-time
        published_until:
          type:
          - string
          - "null"
          description: When it leaves the JWKS. Null for the active key.
          format: date-time
    SigningKeyList:
      type: object
      required:
      - items
      - next
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/SigningKey"
        next:
          type:
          - string
          - "null"
          description: Pass it as cursor for the next page. Null on the last one.
    SignupRequest:
      type: object
      examples:
      - email: me@example.org
        password: correct horse battery
      required:
      - email
      - password
      properties:
        email:
          type: string
        password:
          type: string
    SubjectIdentifier:
      type: object
      description: RFC 9493.
      required:
      - format
      properties:
        format:
          type: string
          enum:
          - email
          - opaque
          - iss_sub
        email:
          type:
          - string
          - "null"
          description: For the format email.
        id:
          type:
          - string
          - "null"
          description: "For the format opaque: the account's id."
        iss:
          type:
          - string
          - "null"
          description: "For the format iss_sub: this issuer, or that of an identity\
            \ provider."
        sub:
          type:
          - string
          - "null"
          description: For the format iss_sub.
    TokenResponse:
      type: object
      description: RFC 6749 section 5.1.
      examples:
      - access_token: a JWT
        token_type: Bearer
        expires_in: 600
        scope: orders:read
      required:
      - access_token
      - token_type
      - expires_in
      properties:
        access_token:
          type: string
        token_type:
          type: string
          description: "Bearer, DPoP for a token that is bound to a key, or N_A for\
            \ a message context."
        expires_in:
          type: integer
          format: int64
          description: Seconds.
        scope:
          type: string
          description: "What was granted, which may be less than was asked for."
        refresh_token:
          type: string
        id_token:
          type: string
        issued_token_type:
          type: string
          description: Only from token exchange.
        assertion:
          $ref: "#/components/schemas/AssertionFacts"
          description: Only for a service that asked about a SAML assertion.
    User:
      type: object
      description: An account.
      required:
      - id
      - email
      - email_verified
      - roles
      - claims
      - totp
      - disabled
      - created_at
      properties:
        id:
          type: string
        email:
          type: string
          description: Empty if an identity provider gave none.
        email_verified:
          type: boolean
        roles:
          type: array
          items:
            type: string
        claims:
          type: object
          additionalProperties: true
          description: Further claims of the access tokens.
        provider:
          type: string
          description: The identity provider that the account logs in through.
        name:
          type: string
          description: What that provider calls the user.
        totp:
          type: boolean
          description: Whether a login needs a second factor.
        disabled:
          type: boolean
        created_at:
          type: string
          format: date-time
    UserInfo:
      type: object
      description: "OpenID Connect Core section 5.3.2. A first party also gets the\
        \ roles, and the account's own claims."
      required:
      - sub
      properties:
        sub:
          type: string
        email:
          type: string
        email_verified:
          type: boolean
          description: Whether a mailed link or an admin has shown the address to
            be the user's.
        groups:
          type: array
          items:
            type: string
      additionalProperties: true
    UserList:
      type: object
      required:
      - items
      - next
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/User"
        next:
          type:
          - string
          - "null"
          description: Pass it as cursor for the next page. Null on the last one.
    UserRequest:
      type: object
      description: "An account to create, or the members to replace in one."
      examples:
      - email: ops@example.org
        roles:
        - user
        - support
        claims:
          plan: gold
      properties:
        email:
          type:
          - string
          - "null"
          description: "Required to create an account, and fixed from then on."
        password:
          type:
          - string
          - "null"
          description: "Without one, a new account cannot log in until it is set or\
            \ reset."
        roles:
          type:
          - array
          - "null"
          items:
            type: string
          description: A new account has the role user unless this is sent.
        claims:
          type:
          - object
          - "null"
          additionalProperties: true
          description: "Further claims of the access tokens, of at most 1 KiB."
        email_verified:
          type:
          - boolean
          - "null"
          description: Whether apps are told that the address is the user's. By default
            false.
        disabled:
          type:
          - boolean
          - "null"
    VerifiedEmail:
      type: object
      required:
      - email
      - email_verified
      properties:
        email:
          type: string
        email_verified:
          type: boolean
  responses:
    BadRequest:
      description: "The body or the query is not valid, and the error names the cause."
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
    Forbidden:
      description: "The caller may not use this route, or another site sent the cookie."
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
    NotFound:
      description: What the path names does not exist.
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
    OAuthBadRequest:
      description: "The body or the query is not valid, and the error names the cause."
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/OAuthError"
    OAuthForbidden:
      description: "The caller may not use this route, or another site sent the cookie."
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/OAuthError"
    OAuthNotFound:
      description: What the path names does not exist.
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/OAuthError"
    OAuthOtherError:
      description: "Any other error, such as 406 not_acceptable, 413 body_too_large\
        \ or 415 unsupported_media_type."
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/OAuthError"
    OAuthUnauthorized:
      description: "The token is missing, expired, revoked or not valid."
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/OAuthError"
    OAuthUnavailable:
      description: "Redis or Kafka is away, or the service is overloaded. Keep the\
        \ token, and try again."
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/OAuthError"
      headers:
        Retry-After:
          description: Seconds.
          schema:
            type: integer
    OtherError:
      description: "Any other error, such as 406 not_acceptable, 413 body_too_large\
        \ or 415 unsupported_media_type."
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
    Unauthorized:
      description: "The token is missing, expired, revoked or not valid."
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
    Unavailable:
      description: "Redis or Kafka is away, or the service is overloaded. Keep the\
        \ token, and try again."
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
      headers:
        Retry-After:
          description: Seconds.
          schema:
            type: integer
