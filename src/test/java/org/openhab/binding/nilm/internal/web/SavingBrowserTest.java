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

import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openhab.binding.nilm.internal.home.bill.Terms;
import org.openhab.binding.nilm.internal.home.price.Markup;
import org.openhab.binding.nilm.internal.home.price.Tariff;
import org.openhab.binding.nilm.internal.model.Library;

class SavingBrowserTest extends InBrowser {
    @Test
    void aWeekOnRecordBringsTheForecastAndTips() throws Exception {
        serve(
                Library.EMPTY,
                new Terms(ZoneOffset.UTC, "EUR", new Tariff(0.3, null, Markup.NONE, 0.5, 0), List.of()),
                "");
        home.household.teaching().addStarter("dishwasher");
        home.draw(3600, 0);
        open("#/saving");
        awaitText("main", "after a week");

        home.draw(8 * 86_400, 0);
        open("#/saving");
        awaitText("#tips", "W even when nothing is in use.");
        awaitText("#tips", "saves €26.28 a year");
        awaitText("#forecast", "€47");
        awaitText("main", "not sure enough: Dishwasher");
        open("#/bill/week/2024-04-01");
        awaitText(".invoice", "Standing charge €3.50");
        assertNoErrorWasLogged();
    }
}
