# The part of /q/openapi that no route of this module can declare.
openapi: 3.1.0
info:
  title: Rescind auth-service
  description: |
    Accounts, sessions and clients, and the revocation of their tokens.

    Every body may be sent as a JSON object or, where its members are plain text, as a URL-encoded form. Under /admin
    an unknown member is a 400. The pages are left out, and with them /oauth/authorize and /oauth/logout, to which an
    app sends a browser: the discovery document names those.
tags:
  - {name: Account, description: "Signing up, and the caller's own account."}
  - {name: Sessions, description: "Logging in and out, and the caller's own sessions."}
  - {name: Tokens, description: "Revoking one token, and reading the revocation log."}
  - {name: OAuth, description: "The OAuth 2.0 and OpenID Connect endpoints that a client calls itself."}
  - {name: Discovery, description: "Public documents about this issuer."}
  - {name: Users, description: "For admins: accounts and their sessions."}
  - {name: Clients, description: "For admins: services, apps and their keys."}
  - {name: Identity providers, description: "Other providers that users log in through."}
  - {name: Other issuers, description: "Issuers whose own tokens Rescind revokes, and the ways to tell it of a logout there."}
  - {name: Signing keys, description: "For admins: the keys that sign tokens."}
  - {name: Receivers, description: "For admins: where security events are pushed."}
  - {name: Audit, description: "For admins: who did what."}
  - {name: Instances, description: "For admins: the running services that follow the revocation log."}
paths:
  /tokens/revocation:
    delete:
      tags: [Tokens]
      operationId: revokeOwnToken
      summary: Revoke the token of this call, and leave its session alone
      description: It answers 503 until the log has the revocation.
      security:
        - accessToken: []
        - accessCookie: []
      responses:
        "200":
          description: The log has the revocation.
          content:
            text/plain:
              schema: {type: string, enum: ["revoked"]}
        "401":
          $ref: "#/components/responses/Unauthorized"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
  /tokens/revocation/{jti}:
    get:
      tags: [Tokens]
      operationId: isRevoked
      summary: Ask whether one id is revoked
      parameters:
        - {name: jti, in: path, required: true, schema: {type: string}}
      security:
        - accessToken: []
        - accessCookie: []
      responses:
        "200":
          description: That very id is revoked.
          content:
            text/plain:
              schema: {type: string, enum: ["true"]}
        "404":
          description: It is not, though its session may be.
          content:
            text/plain:
              schema: {type: string, enum: ["false"]}
        "401":
          $ref: "#/components/responses/Unauthorized"
        "503":
          $ref: "#/components/responses/Unavailable"
        default:
          $ref: "#/components/responses/OtherError"
  /tokens/revocation/list:
    get:
      tags: [Tokens]
      operationId: listRevocations
      summary: List the live revocations as they are in the log
      parameters:
        - {name: cursor, in: query, description: The next of the page before., schema: {type: string}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 1000}}
      security:
        - accessToken: [admin]
        - accessCookie: [admin]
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
components:
  securitySchemes:
    accessToken:
      type: http
      scheme: bearer
      bearerFormat: JWT
      description: An access token. A name in a route's list is a role that the token must have.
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
      description: A client's id and secret key. A client may prove itself in the body, or by mutual TLS, instead.
