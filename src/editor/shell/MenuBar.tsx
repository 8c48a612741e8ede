import { Check, ChevronRight } from "lucide-react";
import { Menubar } from "radix-ui";
import { Fragment, useRef } from "react";
import { type Command, formatKeys, MENUS, runCommand } from "../commands/command.ts";
import { focusCanvas } from "../graph/camera.ts";
import { menus } from "./menus.ts";

type Choose = (command: Command) => void;

export function MenuBar() {
  const chosen = useRef<Command>(undefined);
  const choose: Choose = (command) => {
    chosen.current = command;
  };
  // Run once the menu has gone, so that a command can take the focus.
  const runChosen = (event: Event) => {
    const command = chosen.current;
    chosen.current = undefined;
    if (!command) return;
    event.preventDefault();
    focusCanvas();
    runCommand(command);
  };
  return (
    <Menubar.Root className="menubar" aria-label="Main menu">
      {MENUS.map((menu) => (
        <Menubar.Menu key={menu}>
          <Menubar.Trigger>{menu}</Menubar.Trigger>
          <Menubar.Portal>
            <Menubar.Content className="menu" sideOffset={3} onCloseAutoFocus={runChosen}>
              <Sections menu={menu} choose={choose} />
            </Menubar.Content>
          </Menubar.Portal>
        </Menubar.Menu>
      ))}
    </Menubar.Root>
  );
}

function Sections({ menu, choose }: { menu: (typeof MENUS)[number]; choose: Choose }) {
  const itemOf = (command: Command) => <Item key={command.label} command={command} choose={choose} />;
  const sections = menus[menu]().filter((section) => section.length > 0);
  return sections.map((section, i) => (
    <Fragment key={section[0].label}>
      {i > 0 && <Menubar.Separator />}
      {section.filter(({ submenu }) => !submenu).map(itemOf)}
      {[...new Set(section.flatMap(({ submenu }) => submenu ?? []))].map((title) => (
        <Menubar.Sub key={title}>
          <Menubar.SubTrigger>
            {title} <ChevronRight size={14} aria-hidden />
          </Menubar.SubTrigger>
          <Menubar.Portal>
            <Menubar.SubContent className="menu">
              {section.filter(({ submenu }) => submenu === title).map(itemOf)}
            </Menubar.SubContent>
          </Menubar.Portal>
        </Menubar.Sub>
      ))}
    </Fragment>
  ));
}

function Item({ command, choose }: { command: Command; choose: Choose }) {
  const { label, keys, isEnabled, isChecked } = command;
  const props = { disabled: isEnabled?.() === false, onSelect: () => choose(command) };
  const content = (
    <>
      {isChecked?.() && <Check className="menu-check" size={13} aria-hidden />}
      {label}
      <span className="quiet" aria-hidden>
        {formatKeys(keys?.[0])}
      </span>
    </>
  );
  return isChecked ? (
    <Menubar.CheckboxItem {...props} checked={isChecked()}>
      {content}
    </Menubar.CheckboxItem>
  ) : (
    <Menubar.Item {...props}>{content}</Menubar.Item>
  );
}
