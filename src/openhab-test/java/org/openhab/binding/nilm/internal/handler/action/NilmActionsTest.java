/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler.action;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mockito.Mockito.mock;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.time.ZoneId;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.openhab.core.automation.annotation.RuleAction;
import org.openhab.core.automation.module.provider.AnnotationActionModuleTypeHelper;
import org.openhab.core.automation.module.provider.ModuleInformation;
import org.openhab.core.automation.type.Output;
import org.openhab.core.automation.util.ActionInputsHelper;
import org.openhab.core.i18n.UnitProvider;
import org.openhab.core.thing.binding.ThingActions;

class NilmActionsTest {
    @Test
    void theUiCanOfferEveryAction() {
        ActionInputsHelper inputs = new ActionInputsHelper(ZoneId::systemDefault, mock(UnitProvider.class));
        Collection<ModuleInformation> actions =
                new AnnotationActionModuleTypeHelper(inputs).parseAnnotations("nilm", new NilmActions());

        assertEquals(
                Stream.of(NilmActions.class.getMethods())
                        .filter(method -> method.isAnnotationPresent(RuleAction.class))
                        .count(),
                actions.size());
        for (ModuleInformation action : actions) {
            assertEquals(
                    action.getMethod().getParameterCount(),
                    inputs.mapActionInputsToConfigDescriptionParameters(action.getInputs())
                            .size(),
                    action.getUID());
            assertEquals(
                    List.of("success", "message"),
                    action.getOutputs().stream().map(Output::getName).limit(2).toList());
        }
    }

    @Test
    void everyActionHasATwinForTheRulesDsl() throws NoSuchMethodException {
        for (Method method : NilmActions.class.getMethods()) {
            if (method.isAnnotationPresent(RuleAction.class)) {
                Class<?>[] parameters = Stream.concat(
                                Stream.of(ThingActions.class), Stream.of(method.getParameterTypes()))
                        .toArray(Class[]::new);
                assertTrue(Modifier.isStatic(NilmActions.class
                        .getMethod(method.getName(), parameters)
                        .getModifiers()));
            }
        }
    }
}
