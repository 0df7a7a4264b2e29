package dev.rescind.spring.internal.servlet;

import dev.rescind.core.shared.http.ResourceMetadata;
import dev.rescind.spring.internal.web.Answer;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import org.springframework.core.Ordered;

/** Serves the RFC 9728 document ahead of Spring Security, so that no chain needs a rule for it. */
final class MetadataFilter extends HttpFilter implements Ordered {

    private final Optional<ResourceMetadata> published;

    MetadataFilter(Optional<ResourceMetadata> published) {
        this.published = published;
    }

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        String path = request.getRequestURI().substring(request.getContextPath().length());
        Optional<Answer> answer = Answer.metadata(published, request.getMethod(), path);
        if (answer.isPresent()) {
            AnswerFilter.send(answer.get(), response);
        } else {
            chain.doFilter(request, response);
        }
    }

    @Override
    public int getOrder() {
        return Answer.BEFORE_SECURITY;
    }
}
