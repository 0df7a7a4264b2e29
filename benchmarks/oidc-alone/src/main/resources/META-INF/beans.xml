<!-- Makes Quarkus find the route when this module is a dependency of oidc-with-rescind. -->
<beans/>
