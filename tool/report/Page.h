// The fixed parts of the HTML report.
#ifndef UNSTEP_REPORT_PAGE_H
#define UNSTEP_REPORT_PAGE_H

namespace unstep {

constexpr const char *PageHead = R"html(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>unstep: how each handler is undone</title>
<style>
:root { color-scheme: light dark; --rule: #8884; --faint: #666; --ink: 28%; }
@media (prefers-color-scheme: dark) { :root { --faint: #aaa; --ink: 75%; } }
body { font: 15px/1.45 system-ui, sans-serif; margin: 0 auto; padding: 1em 1.5em; max-width: 110em; }
h1 { font-size: 1.5em; }
h2 { font-size: 1.25em; margin-top: 2em; padding-top: .8em; border-top: 1px solid var(--rule); }
h3 { font-size: 1em; margin: .8em 0 .3em; }
small { font-weight: normal; color: var(--faint); overflow-wrap: anywhere; }
code, .line { font: 13px/1.5 ui-monospace, "DejaVu Sans Mono", monospace; }
table { border-collapse: collapse; }
th, td { text-align: left; padding: .3em 1.5em .3em 0; border-bottom: 1px solid var(--rule); }
.sides { display: grid; grid-template-columns: 1fr 1fr; gap: 0 1.5em; align-items: start; }
.sides > div { min-width: 0; }
.reverse { position: sticky; top: 0; max-height: 100vh; overflow: auto; }
@media (max-width: 60em) {
  .sides { grid-template-columns: 1fr; }
  .reverse { position: static; max-height: none; }
}
.line { white-space: pre-wrap; overflow-wrap: anywhere; tab-size: 4; min-height: 1.5em;
        padding-left: 4.2em; text-indent: -3.7em; border-left: 4px solid transparent; }
.line::before { content: attr(data-number); display: inline-block; width: 3em; margin-right: .7em;
                text-indent: 0; text-align: right; color: var(--faint); }
.reverse .line { padding-left: 2.5em; text-indent: -2em; }
.reverse .line::before { display: none; }
.line[data-strategy] { background: hsl(var(--hue) var(--colour) 50% / .14);
                       border-color: hsl(var(--hue) var(--colour) 45%); }
.line[data-strategy].linked { background: hsl(var(--hue) var(--colour) 50% / .36); }
.why { margin: .1em 0 .35em 4.5em; font-size: .87em; overflow-wrap: anywhere; }
.advice { display: block; font-style: italic; }
.tag { padding: 0 .5em; border-radius: .7em; white-space: nowrap; font-size: .87rem;
       color: hsl(var(--hue) var(--colour) var(--ink));
       background: hsl(var(--hue) var(--colour) 50% / .16); }
[data-strategy] { --hue: 0; --colour: 0%; }
[data-strategy="invert"] { --hue: 135; --colour: 65%; }
[data-strategy="recompute"] { --hue: 95; --colour: 65%; }
[data-strategy="inverse"] { --hue: 165; --colour: 65%; }
[data-strategy="step back"] { --hue: 190; --colour: 80%; }
[data-strategy="replay"] { --hue: 220; --colour: 80%; }
[data-strategy="count draws"] { --hue: 255; --colour: 70%; }
[data-strategy="defer"] { --hue: 290; --colour: 60%; }
[data-strategy="record path"] { --hue: 52; --colour: 95%; }
[data-strategy="save"] { --hue: 30; --colour: 95%; }
[data-strategy="delta"] { --hue: 325; --colour: 75%; }
[data-strategy="journal"] { --hue: 0; --colour: 80%; }
</style>
</head>
<body>
<h1>How each handler is undone</h1>
)html";

constexpr const char *PageTail = R"html(<script>
document.addEventListener("mouseover", (event) => {
  for (const line of document.querySelectorAll(".linked")) line.classList.remove("linked");
  const link = event.target.closest("[data-link]")?.dataset.link;
  if (link)
    for (const line of document.querySelectorAll(`[data-link="${link}"]`))
      line.classList.add("linked");
});
</script>
</body>
</html>
)html";

} // namespace unstep

#endif
