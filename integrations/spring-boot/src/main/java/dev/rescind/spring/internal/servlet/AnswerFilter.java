package dev.rescind.spring.internal.servlet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.core.shared.token.Refusal;
import dev.rescind.spring.internal.web.Answer;
import dev.rescind.spring.internal.web.Refusals;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;

/** Gives a 401 or 403 its cause, unless a handler of the application's has written an answer of its own. */
final class AnswerFilter extends HttpFilter {
    private final Refusals refusals;
    private final boolean chainTakesTokens;

    AnswerFilter(Refusals refusals, boolean chainTakesTokens) {
        this.refusals = refusals;
        this.chainTakesTokens = chainTakesTokens;
    }

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        chain.doFilter(request, response);
        if (response.isCommitted() || response.getContentType() != null) {
            return;
        }
        Optional<Refusal> cause = ServletRequestHead.visitOf(request)
                .explain(response.getStatus(), response.getHeader("WWW-Authenticate"), chainTakesTokens);
        if (cause.isPresent() && !hasWriter(response)) {
            send(refusals.answer(cause.get(), ServletRequestHead.visitOf(request)), response);
        }
    }

    static void send(Answer answer, HttpServletResponse response) throws IOException {
        byte[] body = answer.body().getBytes(UTF_8);
        response.resetBuffer();
        response.setStatus(answer.status());
        response.setContentType(answer.type());
        answer.headers().forEach(response::setHeader);
        response.setContentLength(body.length);
        response.getOutputStream().write(body);
    }

    /** The servlet API has no other way to ask. */
    private static boolean hasWriter(HttpServletResponse response) throws IOException {
        try {
            response.getOutputStream();
            return false;
        } catch (IllegalStateException e) {
            return true;
        }
    }
}
