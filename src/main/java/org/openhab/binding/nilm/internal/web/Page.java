/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.web;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.time.LocalDate;
import java.util.List;
import java.util.function.Supplier;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.binding.nilm.internal.home.Household;
import org.openhab.binding.nilm.internal.home.backup.Host;
import org.openhab.binding.nilm.internal.home.bill.Bill;
import org.openhab.binding.nilm.internal.home.bill.StatementCsv;

/**
 * The page and the calls behind it, for any HTTP server. Thread-safe.
 * <p>
 * Another site can neither read nor change: each call needs a header that a browser sends across sites only with a
 * permission that is never given, and credentials travel in a header too, never in a cookie.
 */
@NonNullByDefault
public final class Page {

    /**
     * One meter to show.
     *
     * @param live false for a recording, whose clock stands at its end
     * @param host null if its files are temporary
     */
    public record Site(
            String id,
            String label,
            Household household,
            boolean live,
            @Nullable Host host) {
        public Site(String id, String label, Household household) {
            this(id, label, household, true, null);
        }
    }

    /** How a visitor gets more access. */
    public enum SignIn {
        /** The server decides by itself. */
        NONE,
        /** Through openHAB's sign-in page, or with an API token. */
        OPENHAB
    }

    private static final String API = "/api/";

    private final Supplier<List<Site>> sites;
    private final SignIn signIn;
    private final Answers answers = new Answers();

    public Page(Supplier<List<Site>> sites, SignIn signIn) {
        this.sites = sites;
        this.signIn = signIn;
    }

    public Reply handle(Request request) {
        try {
            if (request.path().startsWith(API)) {
                return call(request, request.path().substring(API.length()));
            }
            if (!"GET".equals(request.method())) {
                throw new Refusal(405, tr("This page can only be read"));
            }
            // The page refers to its files relatively, so that it works under any prefix of a proxy.
            return request.path().isEmpty() ? Reply.redirect("nilm/") : Assets.serve(request.path());
        } catch (Refusal refusal) {
            return refusal.response();
        }
    }

    private Reply call(Request request, String name) throws Refusal {
        String origin = request.header().apply("Sec-Fetch-Site");
        if (!"nilm".equals(request.header().apply("X-Requested-With"))
                || (origin != null && !"same-origin".equals(origin))) {
            throw new Refusal(403, tr("Only the page itself may make this call"));
        }
        if (request.access() == Access.NONE) {
            throw new Refusal(401, tr("Sign in to openHAB to see this page"));
        }
        if (HistoryCalls.has(name)) {
            return HistoryCalls.call(request, name, site(sites.get(), request).household());
        } else if (DataCalls.has(name)) {
            return DataCalls.call(request, name, site(sites.get(), request));
        }
        return switch (request.method()) {
            case "GET" -> read(request, name);
            case "POST" -> change(request, name);
            default -> throw new Refusal(405, tr("Only GET and POST are served"));
        };
    }

    private Reply read(Request request, String name) throws Refusal {
        List<Site> all = sites.get();
        Site site = site(all, request);
        Household household = site.household();
        Bill bill = household.bill();
        Arguments given = Arguments.ofQuery(request);
        LocalDate today = bill.terms().dayOf(household.now());
        return switch (name) {
            case "state" ->
                Reply.of(StateView.of(household)
                        .put("sites", all.stream().map(one -> Json.named(one.id(), one.label())))
                        .put("site", site.id())
                        .put("live", site.live())
                        .put("admin", request.access() == Access.ADMIN)
                        .put("signIn", signIn == SignIn.OPENHAB));
            case "past" -> Reply.of(PowerView.past(household, given.time("from"), given.time("to")));
            case "trace" -> Reply.of(PowerView.trace(household));
            case "suggestions" -> Reply.json(200, PowerView.suggestions(household));
            case "period" -> Reply.of(PeriodView.of(bill, given.period(today)));
            case "appliance" -> Reply.of(ApplianceView.of(household, given.text("id"), given.has("all")));
            case "saving" -> Reply.of(SavingView.of(household));
            case "files" -> Reply.of(DataCalls.offers(site));
            case "export" ->
                Reply.csv(StatementCsv.format(bill.statement(given.period(today)), bill.terms(), Labels::of));
            default -> throw new Refusal(404, tr("There is no such call"));
        };
    }

    private Reply change(Request request, String name) throws Refusal {
        if (request.access() != Access.ADMIN) {
            throw new Refusal(403, tr("Sign in as an administrator to change the appliances"));
        }
        if ("answer".equals(name)) {
            return answers.await(request.parameter("ticket"));
        }
        Household household = site(sites.get(), request).household();
        Arguments given = Arguments.ofBody(request);
        return answers.once(request.parameter("ticket"), () -> Changes.apply(household, name, given));
    }

    private static Site site(List<Site> all, Request request) throws Refusal {
        String id = request.parameter("site");
        return all.stream()
                .filter(site -> id.isEmpty() || site.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new Refusal(
                        404,
                        id.isEmpty()
                                ? tr("No meter is running yet. Add an emonTx or meter bridge in openHAB")
                                : tr("That meter is not running")));
    }
}
