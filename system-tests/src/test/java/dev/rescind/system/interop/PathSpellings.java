package dev.rescind.system.interop;

import java.util.List;

/** Request targets, by what the shipped nginx settings must do with them. */
final class PathSpellings {
    /** Some back end routes each of these otherwise than nginx does. */
    static final List<String> AMBIGUOUS = split("""
            /;/admin/users /;x/admin /;x=1;y/;/admin /a/..;/admin /a/..;x/admin /.;/admin /api;v=1/admin /admin/..;x
            /%3b/admin /%3Bx/admin /a/..%3b/admin /;%2fadmin /%253b/admin http://127.0.0.1/;/admin/users
            //admin //shop/admin /a//b /%2fadmin /%2F/admin /shop%2f/admin
            /\\admin /\\shop/admin /a\\..\\admin /%5cadmin /a/..%5Cadmin /%255cadmin
            /./admin /a/../admin /a/%2e%2E/admin /a%2f..%2fadmin /a/.../admin /a/..%20/admin /admin/.. /admin/..?x
            /%2561dmin /%25%36%31dmin /%252561dmin /a/%252e%252e/admin /%252fadmin /%25u0061dmin /%u0061dmin
            /%20admin /%20/admin /%09admin /%0aadmin /ad%0dmin /%00/admin /a#/../admin /#/admin
            /%c0%afadmin /%c1%a1dmin /%e0%80%afadmin /%f0%80%80%afadmin /(S(x))/admin /%28f(x))/admin
            """);

    static final List<String> ADMIN = split("""
            /admin /admin/users /ADMIN/users /%61dmin/users /admin;x /admin/users;x /admin%2fusers /admin.json
            /adm%C4%B1n/users /ADM%C4%B0N/users
            """);

    static final List<String> ORDINARY = split("""
            / /shop/ /shop/admin /.well-known/security.txt /a.b/c..d/v1...v2 /a%20b/c+d /caf%C3%A9/%E0%A4%85/%F0%9F%98%80
            /sale/100%25 /sale/50%25off /cart;jsessionid=1A /;jsessionid=1A /cars/list;colour=red;year=2020
            /files/a%2Fb /from/https%3A%2F%2Fexample.org /wiki/Java_(language) /users/@me/a:b,c=d/~e /what%3F/C%23
            /x?next=//a/../b;c/%5C%2561 /x;y?next=/z
            """);

    private PathSpellings() {}

    private static List<String> split(String targets) {
        return List.of(targets.strip().split("\\s+"));
    }
}
