// Says so when a part of the page fails. It is not a module, so that it runs though they cannot.
{
  const parsed = new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));

  const say = async (words) => {
    await parsed;
    const failure = document.getElementById("failure");
    failure.textContent = words;
    failure.hidden = false;
  };
  const sayMissing = () =>
    say("A part of this page could not be loaded. Check your connection, and reload the page.");
  const ownUp = (error) =>
    say(
      `This page has failed (${error?.name ?? "Error"}). The fault is ours, and not in what you ` +
        "typed. Download your work, and please report it.",
    );

  // A script or a style sheet that fails is heard of only on the way down to it.
  addEventListener(
    "error",
    (event) => {
      if (event.target !== window) sayMissing();
      else if (event.error instanceof SyntaxError) sayMissing(); // a host's own page, or half a file
      else if (event.error) ownUp(event.error);
    },
    { capture: true },
  );
  addEventListener("unhandledrejection", (event) => ownUp(event.reason));
  document.fonts.addEventListener("loadingerror", sayMissing);
}
