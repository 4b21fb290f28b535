"""Who may use each route. A new page, API route or socket fails the tests until it has a line.

A line gives the method, the route's name, the least that the caller must be, and a body with which
the request succeeds. Ids come from `IDS`; a keyword argument gives another. A body or an id may be
a function of the `World`. Bodies are sent as JSON to the API, and to pages as a form or, for GET, a
query; wrap one in `Json` to send it as JSON to a page, or in `Files` to upload.
"""

from dataclasses import dataclass

from tests.reporting.samples import POLYGON, SHEETS

ACTORS = ("stranger", "outsider", "administrator", "viewer", "planner", "approver", "owner")

# Each is who gets in, and the status that anyone else gets once signed in.
_MEMBERS = ACTORS[3:]
ANYONE = (ACTORS, None)
SIGNED_IN = (ACTORS[1:], None)
VIEWER = (_MEMBERS, "by role")
PLANNER = (_MEMBERS[1:], "by role")
APPROVER = (_MEMBERS[2:], "by role")
OWNER = (_MEMBERS[3:], "by role")
ITS_OWN_USER = (("owner",), 404)
ADMINISTRATOR = (("administrator",), 403)
KEEPER = ADMINISTRATOR  # and the stock-keeper group, which has its own tests

IDS = {
    "project_id": lambda w: w.project.pk,
    "list_id": lambda w: w.cut_list.pk,
    "plan_id": lambda w: w.draft.pk,
    "run_id": lambda w: w.run.pk,
    "share_id": lambda w: w.share.pk,
    "key": lambda w: w.share.key,
    "invitation_id": lambda w: w.sent.invitation.pk,
    "token_id": lambda w: w.owners_token.pk,
    "user_id": lambda w: w.colleague.pk,
    "uidb64": lambda w: w.reset_link["uidb64"],
    "token": lambda w: w.reset_link["token"],
    "upload_id": lambda w: w.upload.pk,
    "movement_id": lambda w: w.delivery.pk,
    "kind": "svg",
    "number": 1,
    "layout": 1,
    "copy": 1,
}


@dataclass
class Json:
    body: object


@dataclass
class Files:
    body: dict[str, bytes]


class Route:
    def __init__(self, method, name, who, body=None, **ids):
        self.method, self.name, self.body, self.ids = method, name, body or {}, IDS | ids
        self.allowed, self._otherwise = who

    def __str__(self):
        return f"{self.method} {self.name}"

    def refusal(self, actor):
        """The status for a signed-in actor who is not allowed."""
        if self._otherwise == "by role":
            return 403 if actor in _MEMBERS else 404
        return self._otherwise


def submitted(world):
    return world.submitted.pk


def approved(world):
    return world.approved.pk


def unplanned(world):
    return world.unplanned_list.pk


def polygon(world):
    return world.polygon_list.pk


def list_body(world):
    return {"name": "Doors", "job": world.job, "version": 1}


def catalogue_routes(name, new):
    first = {"entry_id": lambda w: w.catalogue[name].pk}
    return [
        Route("GET", f"api:{name}s", SIGNED_IN),
        Route("POST", f"api:{name}s", KEEPER, new),
        Route("GET", f"api:{name}", SIGNED_IN, **first),
        Route("PATCH", f"api:{name}", KEEPER, **first),
        Route("DELETE", f"api:{name}", KEEPER, **first),
    ]


def sheet(world):
    return {"material": world.catalogue["material"].pk, "length": 9, "width": 9, "place": "Rack"}


MEMBER = {"username": "outsider", "role": "viewer"}
RINGS = {ring: POLYGON[0][ring] for ring in ("blank", "part")}
LOCK = {"version": 1, "action": "move", "move": {"move": "lock", "layout": 0}}
PICK = {"version": 1, "layouts": [0], "pick": {"layout": 0, "parts": [0]}}

# fmt: off
ROUTES = [
    Route("GET", "accounts:sign-in", ANYONE),
    Route("POST", "accounts:sign-out", ANYONE),
    Route("GET", "accounts:sign-up", ANYONE, lambda w: w.open_sign_up()),
    Route("GET", "accounts:setup", ANYONE, key=lambda w: w.setup_key),
    Route("GET", "accounts:forgotten", ANYONE),
    Route("GET", "accounts:reset", ANYONE),
    Route("GET", "accounts:account", SIGNED_IN),
    Route("POST", "accounts:account", SIGNED_IN, {"first_name": "Ada"}),
    Route("POST", "accounts:password", SIGNED_IN),
    Route("POST", "accounts:tokens", SIGNED_IN, {"name": "Script"}),
    Route("POST", "accounts:revoke-token", ITS_OWN_USER),
    Route("GET", "api:me", SIGNED_IN),
    Route("PATCH", "api:me", SIGNED_IN, {"first_name": "Ada"}),
    Route("POST", "api:password", SIGNED_IN, lambda w: w.passwords),
    Route("GET", "api:tokens", SIGNED_IN),
    Route("POST", "api:tokens", SIGNED_IN, {"name": "Script"}),
    Route("DELETE", "api:token", ITS_OWN_USER),
    Route("GET", "reference:page", ANYONE),
    Route("GET", "reference:schema", ANYONE),

    Route("GET", "administration:people", ADMINISTRATOR),
    Route("POST", "administration:people", ADMINISTRATOR, {"sign_up_open": "on"}),
    Route("POST", "administration:invite", ADMINISTRATOR),
    Route("POST", "administration:change-account", ADMINISTRATOR, {"change": "promote"}),
    Route("POST", "administration:reset-link", ADMINISTRATOR),
    Route("GET", "api:users", ADMINISTRATOR),
    Route("PATCH", "api:user", ADMINISTRATOR, {"admin": True}),
    Route("POST", "api:reset-link", ADMINISTRATOR),
    Route("GET", "api:invitations", ADMINISTRATOR),
    Route("POST", "api:invitations", ADMINISTRATOR),
    Route("GET", "api:installation", ADMINISTRATOR),
    Route("PATCH", "api:installation", ADMINISTRATOR, {"sign_up_open": True}),
    Route("GET", "operations:status", ADMINISTRATOR),
    Route("GET", "operations:metrics", ADMINISTRATOR),

    Route("GET", "home:home", SIGNED_IN, lambda w: w.submitted and {}),
    Route("GET", "home:waiting", SIGNED_IN, lambda w: w.submitted and {}),
    Route("GET", "projects:new", SIGNED_IN),
    Route("POST", "projects:new", SIGNED_IN, {"name": "Shed", "status": "active"}),
    Route("GET", "projects:detail", VIEWER, lambda w: w.submitted and {}),
    Route("POST", "projects:copy", VIEWER),
    Route("GET", "projects:settings", OWNER),
    Route("POST", "projects:settings", OWNER, {"name": "Shed", "status": "done"}),
    Route("POST", "projects:archive", OWNER),
    Route("POST", "projects:restore", OWNER),
    Route("GET", "projects:members", VIEWER),
    Route("POST", "projects:members", OWNER, MEMBER),
    Route("POST", "projects:remove-member", OWNER),
    Route("POST", "projects:invite", OWNER, {"invite-role": "viewer"}),
    Route("POST", "projects:revoke-invitation", OWNER),
    Route("GET", "projects:join", ANYONE, key=lambda w: w.sent.url.split("/")[-2]),
    Route("POST", "api:join", ANYONE, {"username": "new", "password": "spruce and larch"},
          key=lambda w: w.sent.url.split("/")[-2]),
    Route("GET", "api:waiting", SIGNED_IN),
    Route("GET", "api:projects", SIGNED_IN),
    Route("POST", "api:projects", SIGNED_IN, {"name": "Shed"}),
    Route("GET", "api:project", VIEWER),
    Route("PATCH", "api:project", OWNER, {"name": "Shed"}),
    Route("POST", "api:project-archive", OWNER),
    Route("POST", "api:project-restore", OWNER),
    Route("POST", "api:project-copy", VIEWER),
    Route("GET", "api:members", VIEWER),
    Route("POST", "api:members", OWNER, MEMBER),
    Route("DELETE", "api:member", OWNER),
    Route("GET", "api:project-invitations", OWNER),
    Route("POST", "api:project-invitations", OWNER),
    Route("DELETE", "api:invitation", OWNER),

    Route("POST", "workspace:sample", SIGNED_IN, {"sample": "glass"}),
    Route("GET", "workspace:new", PLANNER),
    Route("POST", "workspace:new", PLANNER, {"name": "Doors", "kind": "bars", "unit": "mm"}),
    Route("GET", "workspace:list", VIEWER),
    Route("GET", "workspace:cells", VIEWER, {"since": 0}),
    Route("POST", "workspace:cells", PLANNER, Json({"version": 1, "form": "sheets mm"})),
    Route("GET", "workspace:plans", VIEWER),
    Route("POST", "workspace:copy", PLANNER),
    Route("POST", "workspace:delete", PLANNER, list_id=unplanned),
    Route("GET", "api:project-lists", VIEWER),
    Route("POST", "api:project-lists", PLANNER, list_body),
    Route("GET", "api:list", VIEWER),
    Route("PUT", "api:list", PLANNER, list_body),
    Route("DELETE", "api:list", PLANNER, list_id=unplanned),

    Route("GET", "board:outlines", VIEWER, list_id=polygon),
    Route("POST", "board:outlines", PLANNER, Json({"seen": RINGS, "drawn": RINGS, "rotate": False}),
          list_id=polygon),
    Route("POST", "board:read", PLANNER, Json({"corners": "0, 0"}), list_id=polygon),
    Route("POST", "board:position", PLANNER, list_id=polygon),

    Route("GET", "imports:new", PLANNER),
    Route("POST", "imports:new", PLANNER, {"text": "length,width\n400,300"}),
    Route("GET", "imports:start", PLANNER),
    Route("POST", "imports:start", PLANNER, {"text": "length,width\n400,300"}),
    Route("GET", "imports:check", ITS_OWN_USER),
    Route("POST", "imports:check", ITS_OWN_USER, {"action": "add", "version": 1}),
    Route("POST", "imports:undo", ITS_OWN_USER, {"version": 2},
          upload_id=lambda w: w.stored_upload.pk),
    Route("POST", "api:read", SIGNED_IN, Files({"file": b"length,width\n400,300"})),

    *(route for name in ("material", "supplier", "saw", "banding")
      for route in catalogue_routes(name, {"name": "New"})),
    *catalogue_routes("size", sheet),
    Route("GET", "api:offcuts", SIGNED_IN),
    Route("POST", "api:offcuts", KEEPER, sheet),
    Route("PATCH", "api:offcut", KEEPER, {"place": "Shed"},
          entry_id=lambda w: w.delivery.offcut_id),
    Route("GET", "api:movements", KEEPER),
    Route("POST", "api:movements", KEEPER,
          lambda w: {"size": w.catalogue["size"].pk, "reason": "received", "quantity": 1}),
    Route("POST", "api:movement-reverse", KEEPER),
    Route("POST", "api:list-catalogue", PLANNER, {"version": 1}),
    Route("GET", "api:plan-stock", VIEWER),
    Route("GET", "stockroom:import", KEEPER),
    Route("POST", "stockroom:import", KEEPER),
    Route("GET", "stockroom:export", KEEPER),
    Route("POST", "stockroom:starter", KEEPER),
    Route("GET", "stockroom:pick", PLANNER, lambda w: w.catalogue and {}),
    Route("POST", "stockroom:pick", PLANNER, lambda w: {"materials": w.catalogue["material"].name}),
    Route("GET", "stockroom:plan-stock", VIEWER, lambda w: w.catalogue and {}),

    Route("GET", "editor:plan", PLANNER),
    Route("GET", "editor:state", PLANNER),
    Route("GET", "editor:cards", PLANNER),
    Route("GET", "editor:original", PLANNER),
    Route("POST", "editor:change", PLANNER, Json(LOCK)),
    Route("POST", "editor:preview", PLANNER, Json(LOCK)),
    Route("POST", "editor:places", PLANNER, Json(PICK)),
    Route("POST", "editor:replan", PLANNER),

    Route("GET", "api:list-runs", VIEWER),
    Route("POST", "api:list-runs", PLANNER, {"time_limit": 1}),
    Route("GET", "api:run", VIEWER),
    Route("POST", "api:run-stop", PLANNER),

    Route("GET", "plans:detail", VIEWER, plan_id=submitted),
    Route("POST", "plans:act", PLANNER, {"action": "submit", "version": 1}),
    Route("POST", "plans:act", PLANNER, {"action": "comment", "comment": "Hello"}),
    Route("POST", "plans:act", APPROVER, {"action": "approve", "version": 1}),
    Route("POST", "plans:act", PLANNER, {"action": "withdraw", "version": 2}, plan_id=submitted),
    Route("POST", "plans:act", APPROVER, {"action": "approve", "version": 2}, plan_id=submitted),
    Route("POST", "plans:act", APPROVER, {"action": "reject", "version": 2, "comment": "No"},
          plan_id=submitted),
    Route("POST", "plans:act", PLANNER, {"action": "revise"}, plan_id=approved),
    Route("POST", "plans:act", PLANNER, {"action": "cut"}, plan_id=approved),
    Route("POST", "plans:share", APPROVER, plan_id=approved),
    Route("POST", "plans:revoke-share", APPROVER),
    Route("GET", "plans:shared", ANYONE),
    Route("GET", "api:list-plans", VIEWER),
    Route("GET", "api:plan", VIEWER),
    Route("PUT", "api:plan", PLANNER, {"plan": SHEETS[1], "version": 1}),
    Route("POST", "api:plan-submit", PLANNER, {"version": 1}),
    Route("POST", "api:plan-withdraw", PLANNER, {"version": 2}, plan_id=submitted),
    Route("POST", "api:plan-approve", APPROVER, {"version": 2}, plan_id=submitted),
    Route("POST", "api:plan-reject", APPROVER, {"version": 2}, plan_id=submitted),
    Route("POST", "api:plan-revisions", PLANNER, plan_id=approved),
    Route("POST", "api:plan-cut", PLANNER, plan_id=approved),
    Route("GET", "api:plan-differences", VIEWER, plan_id=submitted),
    Route("GET", "api:plan-trail", VIEWER),
    Route("POST", "api:plan-comments", PLANNER, {"comment": "Hello"}),
    Route("GET", "api:plan-shares", APPROVER),
    Route("POST", "api:plan-shares", APPROVER, plan_id=approved),
    Route("DELETE", "api:share", APPROVER),

    Route("GET", "api:plan-export", VIEWER),
    Route("GET", "viewer:plan", VIEWER),
    Route("GET", "viewer:run", VIEWER),
    Route("GET", "viewer:export", VIEWER),
    Route("GET", "viewer:labels", VIEWER),
    Route("GET", "viewer:scanned-part", VIEWER),
    Route("GET", "viewer:scanned-offcut", VIEWER),
    Route("GET", "viewer:part", SIGNED_IN),
    Route("GET", "viewer:shared", ANYONE),
    Route("GET", "viewer:shared-export", ANYONE),
    Route("GET", "viewer:shared-labels", ANYONE),
    Route("GET", "viewer:shared-part", ANYONE),
    Route("GET", "viewer:shared-offcut", ANYONE),
    Route("GET", "floor:saw", VIEWER),
    Route("GET", "floor:progress", VIEWER),
    Route("POST", "floor:tick", PLANNER, Json({"version": 3, "seen": 0, "done": 1}),
          plan_id=approved),
]

SOCKETS = [
    Route("SOCKET", "/ws/runs/{run_id}/", VIEWER),
    Route("SOCKET", "/ws/projects/{project_id}/", VIEWER),
]
# fmt: on
