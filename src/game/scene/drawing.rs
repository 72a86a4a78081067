//! Draws the whole puzzle as one mesh with one small material.

use bevy::{
    asset::RenderAssetUsages,
    camera::visibility::NoFrustumCulling,
    light::{
        DirectionalLightShadowMap, PointLightShadowMap,
        cluster::{ClusterConfig, GlobalClusterSettings},
    },
    mesh::{Indices, MeshVertexAttribute, MeshVertexBufferLayoutRef, PrimitiveTopology, VertexAttributeValues},
    pbr::{MaterialPipeline, MaterialPipelineKey},
    prelude::*,
    render::{
        render_resource::{AsBindGroup, RenderPipelineDescriptor, SpecializedMeshPipelineError, VertexFormat},
        renderer::RenderAdapterInfo,
    },
    shader::ShaderRef,
};

use super::{
    animation::Animation,
    cue::Cue,
    emphasis::{Emphasis, Look},
    paint::Paint,
    projection::{BoxCorners, FACES, Scene, corner_signs},
    spot::Gesture,
};
use crate::game::{assets::TILE_SHADER, schedule::FrameSet};

/// The shader's style for the stickers of a cube.
const ROUND_TILE: i8 = 16;
const GROUND: [u8; 3] = [17, 20, 28];
pub const BODY: [u8; 3] = [14, 15, 20];

const COLOUR: MeshVertexAttribute = MeshVertexAttribute::new("TileColour", 0x4854_0001, VertexFormat::Unorm8x4);
const CORNER: MeshVertexAttribute = MeshVertexAttribute::new("TileCorner", 0x4854_0002, VertexFormat::Snorm8x4);

/// Needs a graphics adapter, so it is not among the folder's plugins.
pub fn plugin(app: &mut App) {
    let has_changed = resource_changed::<Scene>
        .or_eager(resource_changed::<Emphasis>)
        .or_eager(resource_changed::<Cue>)
        .or_eager(resource_changed::<Paint>);
    app.add_plugins(MaterialPlugin::<TileMaterial>::default())
        .insert_resource(ClearColor(Color::srgb_u8(GROUND[0], GROUND[1], GROUND[2])))
        // There are no lights, but Bevy keeps their shadow maps all the same: 40 MB at the usual sizes.
        .insert_resource(DirectionalLightShadowMap { size: 1 })
        .insert_resource(PointLightShadowMap { size: 1 })
        .add_systems(PostStartup, set_up)
        .add_systems(Update, rebuild.run_if(has_changed).in_set(FrameSet::Draw));
}

/// Whether the processor does the drawing.
#[derive(Resource)]
pub struct IsSoftware(pub bool);

#[derive(Asset, TypePath, AsBindGroup, Clone)]
struct TileMaterial {}

impl Material for TileMaterial {
    fn vertex_shader() -> ShaderRef {
        TILE_SHADER.into()
    }

    fn fragment_shader() -> ShaderRef {
        TILE_SHADER.into()
    }

    fn enable_prepass() -> bool {
        false
    }

    fn enable_shadows() -> bool {
        false
    }

    fn specialize(
        _: &MaterialPipeline,
        descriptor: &mut RenderPipelineDescriptor,
        layout: &MeshVertexBufferLayoutRef,
        _: MaterialPipelineKey<Self>,
    ) -> Result<(), SpecializedMeshPipelineError> {
        let attributes = [
            Mesh::ATTRIBUTE_POSITION.at_shader_location(0),
            COLOUR.at_shader_location(1),
            CORNER.at_shader_location(2),
        ];
        descriptor.vertex.buffers = vec![layout.0.get_layout(&attributes)?];
        Ok(())
    }
}

fn set_up(
    mut commands: Commands,
    camera: Single<Entity, With<Camera>>,
    adapter: Res<RenderAdapterInfo>,
    mut meshes: ResMut<Assets<Mesh>>,
    mut materials: ResMut<Assets<TileMaterial>>,
    mut clusters: ResMut<GlobalClusterSettings>,
) {
    // There are no lights to sort.
    clusters.gpu_clustering = None;
    // Multisampling is too dear on a software adapter, and the shader smooths the outlines anyway.
    let is_software = format!("{:?}", adapter.device_type) == "Cpu";
    commands.insert_resource(IsSoftware(is_software));
    commands.entity(*camera).insert((if is_software { Msaa::Off } else { Msaa::Sample4 }, ClusterConfig::None));
    // Bevy never draws an entity whose mesh starts out empty.
    let mut point = Boxes::with_capacity(1);
    point.push(&[Vec3::ZERO; 8], BODY, false, 0);
    commands.spawn((
        Mesh3d(meshes.add(point.into_mesh())),
        MeshMaterial3d(materials.add(TileMaterial {})),
        NoFrustumCulling,
    ));
}

struct Boxes {
    positions: Vec<Vec3>,
    colours: Vec<[u8; 4]>,
    corners: Vec<[i8; 4]>,
    indices: Vec<u32>,
}

impl Boxes {
    fn with_capacity(boxes: usize) -> Self {
        Self {
            positions: Vec::with_capacity(8 * boxes),
            colours: Vec::with_capacity(8 * boxes),
            corners: Vec::with_capacity(8 * boxes),
            indices: Vec::with_capacity(36 * boxes),
        }
    }

    fn into_mesh(self) -> Mesh {
        Mesh::new(PrimitiveTopology::TriangleList, RenderAssetUsages::default())
            .with_inserted_attribute(Mesh::ATTRIBUTE_POSITION, self.positions)
            .with_inserted_attribute(COLOUR, VertexAttributeValues::Unorm8x4(self.colours))
            .with_inserted_attribute(CORNER, VertexAttributeValues::Snorm8x4(self.corners))
            .with_inserted_indices(Indices::U32(self.indices))
    }

    fn push(&mut self, corners: &BoxCorners, [r, g, b]: [u8; 3], is_lit: bool, style: i8) {
        let first = self.positions.len();
        let triangles = FACES.map(|[a, b, c, d]| [a, b, c, a, c, d]);
        self.indices.extend(triangles.as_flattened().iter().map(|corner| (first + corner) as u32));
        self.positions.extend(corners);
        self.colours.extend([[r, g, b, if is_lit { 255 } else { 0 }]; 8]);
        self.corners.extend(std::array::from_fn::<_, 8, _>(|index| {
            (127.0 * corner_signs(index)).as_i8vec3().extend(style).to_array()
        }));
    }
}

fn rebuild(
    scene: Res<Scene>,
    emphasis: Res<Emphasis>,
    cue: Res<Cue>,
    animation: Res<Animation>,
    paint: Res<Paint>,
    handle: Single<&Mesh3d>,
    mut meshes: ResMut<Assets<Mesh>>,
) -> Result {
    let style = if scene.projector.is_solid() { ROUND_TILE } else { 0 };
    let mut boxes = Boxes::with_capacity(scene.tiles.len() + scene.body.len());
    let shown = animation.shown();
    let to_click = cue.spot.filter(|spot| matches!(spot.gesture, Gesture::Click { .. })).map(|spot| spot.hit.slot);
    for tile in &scene.tiles {
        let look = emphasis.sticker_look(shown, tile.piece, tile.colour);
        let is_lit = look == Look::Lit || to_click.is_some_and(|slot| slot == tile.slot(shown));
        let symbol = if paint.has_symbols && look != Look::Hidden { tile.colour.index() as i8 + 1 } else { 0 };
        boxes.push(&tile.corners, look.tint(paint.colour(tile.colour)), is_lit, style + symbol);
    }
    for slab in &scene.body {
        boxes.push(slab, BODY, false, 0);
    }
    Ok(meshes.insert(&handle.0, boxes.into_mesh())?)
}
