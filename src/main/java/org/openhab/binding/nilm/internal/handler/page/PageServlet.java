/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler.page;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.servlet.Servlet;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import javax.ws.rs.core.SecurityContext;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.handler.bridge.HouseholdBridge;
import org.openhab.binding.nilm.internal.web.Access;
import org.openhab.binding.nilm.internal.web.Page;
import org.openhab.binding.nilm.internal.web.Reply;
import org.openhab.binding.nilm.internal.web.Request;
import org.openhab.core.auth.AuthenticationException;
import org.openhab.core.auth.Role;
import org.openhab.core.io.rest.auth.AuthFilter;
import org.openhab.core.thing.ThingRegistry;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Mounts the {@link Page} in openHAB's web server, and asks the REST API's own filter who is calling. */
@NonNullByDefault
@Component(
        service = Servlet.class,
        property = {
            "osgi.http.whiteboard.servlet.name=" + PageServlet.PATH,
            "osgi.http.whiteboard.servlet.pattern=" + PageServlet.PATH + "/*"
        })
public class PageServlet extends HttpServlet {
    static final String PATH = "/nilm";

    private final transient Logger logger = LoggerFactory.getLogger(PageServlet.class);
    private final transient AuthFilter authentication;
    private final transient Page page;

    @Activate
    public PageServlet(@Reference ThingRegistry things, @Reference AuthFilter authentication) {
        this.authentication = authentication;
        this.page = new Page(() -> sites(things), Page.SignIn.OPENHAB);
    }

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response) throws IOException {
        Reply answer = page.handle(new Request(
                request.getMethod(),
                Objects.requireNonNullElse(request.getPathInfo(), ""),
                request.getQueryString(),
                request::getHeader,
                request.getInputStream(),
                access(request)));
        response.setStatus(answer.status());
        answer.headers().forEach(response::setHeader);
        response.setContentLength(answer.body().length);
        response.getOutputStream().write(answer.body());
    }

    /** Credentials count only in headers, which another site cannot make a browser send. */
    private Access access(HttpServletRequest request) throws IOException {
        try {
            SecurityContext caller = authentication.getSecurityContext(request, false);
            if (caller != null && caller.isUserInRole(Role.ADMIN)) {
                return Access.ADMIN;
            }
            return caller != null && caller.isUserInRole(Role.USER) ? Access.READ : Access.NONE;
        } catch (AuthenticationException | IllegalArgumentException e) {
            logger.debug("Credentials from {} were refused: {}", request.getRemoteAddr(), e.getMessage());
            return Access.NONE;
        }
    }

    private static List<Page.Site> sites(ThingRegistry things) {
        List<Page.Site> sites = new ArrayList<>();
        for (HouseholdBridge bridge : HouseholdBridge.all(things)) {
            String label = Objects.requireNonNullElse(bridge.getThing().getLabel(), bridge.uid());
            bridge.household()
                    .ifPresent(household -> sites.add(new Page.Site(bridge.uid(), label, household, true, bridge)));
        }
        return sites;
    }
}
